// Makes one level of the picture's pyramid, for bloom and metering, with four bilinear taps.
// In:  the picture, or the next larger level.
// Out: the mean of a 4x4 box of it.
uniform sampler2D source;
in vec2 uv;
layout(location = 0) out vec4 smaller;

// The sun's disc is brighter than any lens spreads convincingly, and would flicker as it crossed pixels.
const float BRIGHTEST = 1500.0;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(source, 0));
    smaller = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        vec4 tap = textureLod(source, uv + texel * (vec2(i & 1, i >> 1) * 2.0 - 1.0), 0.0);
        smaller += 0.25 * tap * min(1.0, BRIGHTEST / max(max(tap.r, tap.b), 1e-6));
    }
}
