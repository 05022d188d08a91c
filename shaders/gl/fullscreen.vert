// Covers the target.
// In:  see cover.glsl.
// Out: `uv`, from 0 to 1 across the target.
#include "gl/cover.glsl"

void main() { cover_target(); }
