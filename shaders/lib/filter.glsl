// Texture filters better than bilinear, built from bilinear taps.

// A cubic B-spline: smooth in slope, slightly blurred (Sigg and Hadwiger 2005).
vec4 sample_smooth(sampler2D map, vec2 uv, int level) {
    vec2 size = vec2(textureSize(map, level));
    vec2 centre = floor(uv * size - 0.5) + 0.5;
    vec2 f = uv * size - centre;
    vec2 g = 1.0 - f;
    vec2 w1 = (4.0 - 6.0 * f * f + 3.0 * f * f * f) / 6.0;
    vec2 low_weight = g * g * g / 6.0 + w1;
    vec2 low = (centre - 1.0 + w1 / low_weight) / size;
    vec2 high = (centre + 1.0 + f * f * f / (6.0 * (1.0 - low_weight))) / size;
    float lod = float(level);
    return mix(mix(textureLod(map, high, lod), textureLod(map, vec2(low.x, high.y), lod), low_weight.x),
               mix(textureLod(map, vec2(high.x, low.y), lod), textureLod(map, low, lod), low_weight.x), low_weight.y);
}

// Catmull-Rom without its four corner taps: it keeps a picture sharp through many resamplings.
vec4 sample_sharp(sampler2D map, vec2 uv, vec2 size) {
    vec2 centre = floor(uv * size - 0.5) + 0.5;
    vec2 f = uv * size - centre;
    vec2 before = -0.5 * f * (1.0 - f) * (1.0 - f);
    vec2 after = -0.5 * f * f * (1.0 - f);
    vec2 middle = 1.0 - before - after;
    vec2 at = (centre + f * (0.5 + f * (2.0 - 1.5 * f)) / middle) / size;
    vec2 low = (centre - 1.0) / size;
    vec2 high = (centre + 2.0) / size;
    vec4 sides = vec4(before * middle.yx, after * middle.yx);
    vec4 sum = textureLod(map, at, 0.0) * (middle.x * middle.y) + textureLod(map, vec2(low.x, at.y), 0.0) * sides.x +
               textureLod(map, vec2(at.x, low.y), 0.0) * sides.y + textureLod(map, vec2(high.x, at.y), 0.0) * sides.z +
               textureLod(map, vec2(at.x, high.y), 0.0) * sides.w;
    return sum / (middle.x * middle.y + dot(sides, vec4(1.0)));
}

// Lagrange interpolation through six texels each way, as a cross of nine taps. Unlike Catmull-Rom it moves fine detail
// by the right distance, which matters to a picture that is resampled in dozens of frames running. It is for
// premultiplied light, and transmittance. `texels` is the same map with no filter.
vec4 sample_lagrange(sampler2D map, sampler2D texels, vec2 uv, vec2 size) {
    vec2 centre = floor(uv * size - 0.5) + 0.5;
    vec2 f = uv * size - centre;
    vec2 inner = f * (f - 1.0);
    vec2 middle = (f + 1.0) * (f - 2.0);
    vec2 outer = (f + 2.0) * (f - 3.0);
    vec2 far_before = inner * middle * (3.0 - f) / 120.0;
    vec2 far_after = inner * middle * (f + 2.0) / 120.0;
    vec2 before = inner * outer * (f - 2.0) / 24.0;
    vec2 after = inner * outer * (f + 1.0) / -24.0;
    vec2 sides = far_before + before + after + far_after;

    // The two middle weights are in the same ratio as a bilinear tap's. The outermost are too small to need filtering.
    vec2 low = (centre - 1.0) / size;
    vec2 high = (centre + 2.0) / size;
    vec2 lowest = (centre - 2.0) / size;
    vec2 highest = (centre + 3.0) / size;
    vec4 own = textureLod(map, uv, 0.0);
    vec4 left = textureLod(map, vec2(low.x, uv.y), 0.0);
    vec4 right = textureLod(map, vec2(high.x, uv.y), 0.0);
    vec4 below = textureLod(map, vec2(uv.x, low.y), 0.0);
    vec4 above = textureLod(map, vec2(uv.x, high.y), 0.0);
    vec4 sum = own * (1.0 - sides.x - sides.y) + left * before.x + right * after.x + below * before.y +
               above * after.y + textureLod(texels, vec2(lowest.x, uv.y), 0.0) * far_before.x +
               textureLod(texels, vec2(highest.x, uv.y), 0.0) * far_after.x +
               textureLod(texels, vec2(uv.x, lowest.y), 0.0) * far_before.y +
               textureLod(texels, vec2(uv.x, highest.y), 0.0) * far_after.y;
    // Beside something far brighter, the negative lobes would ring to black. Opacity is held likewise, to keep the
    // colour.
    const float DEEPEST_DIP = 0.95;
    vec3 darkest = min(own, min(min(left, right), min(below, above))).rgb;
    float clearest = max(own.a, max(max(left.a, right.a), max(below.a, above.a)));
    return vec4(max(sum.rgb, DEEPEST_DIP * darkest), min(sum.a, mix(1.0, clearest, DEEPEST_DIP)));
}
