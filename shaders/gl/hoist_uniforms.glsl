// For a shader that reads uniform blocks in a long loop, as its first include. llvmpipe takes 22 instructions over each
// such read, so there the shader copies what it uses once, as it starts; see generate_glsl.py. A GPU reads a block for
// next to nothing, and has too few scalar registers to hold the copies.
#if SOFTWARE_DRIVER
#define HOISTS_UNIFORMS
#endif
