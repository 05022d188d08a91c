// Where a texel lies in a gl::Table. Its image is `r32ui` for words, and otherwise `rgba32ui`.
#include "render/gl/table.hpp"

ivec2 in_table(int texel) { return ivec2(texel & (1 << TABLE_ROW_BITS) - 1, texel >> TABLE_ROW_BITS); }
