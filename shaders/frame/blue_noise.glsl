// Blue noise, from a tile of 64x64 values.
#include "lib/math.glsl"
#include "gl/texels.glsl"

uniform sampler2D blue_noise_map_texels;

// In [0, 1), even across neighbouring pixels. Each channel is another pattern.
float blue_noise(ivec2 pixel, int channel) {
    return texel_at(blue_noise_map_texels, (pixel + channel * ivec2(23, 37)) & 63).r * (255.0 / 256.0) + 0.5 / 256.0;
}

// The same, and also even across one pixel's successive samples.
float blue_noise(ivec2 pixel, int channel, int sample_index) {
    return fract(blue_noise(pixel, channel) + float(sample_index & 1023) * (GOLDEN_RATIO - 1.0));
}
