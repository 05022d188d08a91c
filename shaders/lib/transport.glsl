// Light in a participating medium.

// Light gathered along a ray from its start, and what still gets through from beyond.
struct Gathered {
    vec3 light;
    float transmittance;
};

const Gathered NOTHING_GATHERED = Gathered(vec3(0.0), 1.0);

// 1 - exp(-x), without the cancellation that loses thin media.
float opacity(float optical_depth) {
    return optical_depth < 0.01 ? optical_depth * (1.0 - 0.5 * optical_depth) : 1.0 - exp(-optical_depth);
}

vec3 opacity(vec3 optical_depth) {
    return vec3(opacity(optical_depth.r), opacity(optical_depth.g), opacity(optical_depth.b));
}

// The exact integral over an even step (Hillaire 2015), so that step size does not change brightness.
// `source` is the radiance that an endless stretch of this medium would show. Returns the step's share of the pixel.
float gather_step(inout Gathered ray, vec3 source, float optical_depth) {
    float share = ray.transmittance * opacity(optical_depth);
    ray.light += share * source;
    ray.transmittance -= share;
    return share;
}

// Premultiplied light and transmittance, as textures hold them.
vec4 over(vec4 front, vec4 back) { return vec4(front.rgb + front.a * back.rgb, front.a * back.a); }

// The share of diffuse light that crosses a slab which scatters but does not absorb (two-stream theory).
float diffuse_transmittance(float optical_depth, float g) { return 1.0 / (1.0 + 0.75 * (1.0 - g) * optical_depth); }
