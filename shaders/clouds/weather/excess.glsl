uniform sampler2D pattern;
uniform sampler2D weather;

// Positive inside a cloud's footprint. The margin makes coverage 0 quite clear and 1 quite closed.
float cloud_excess(vec2 at) {
    return (textureLod(weather, at, 0.0).r - 0.5) * 1.004 + 0.5 - textureLod(pattern, at, 0.0).r;
}

const float FARTHEST_OUTLINE = 63.0;  // texels: as far as the flood reaches
