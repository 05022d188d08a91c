#include "props/cutout.glsl"

void main() { cut_out(); }
