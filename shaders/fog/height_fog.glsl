// Fog that is even below a base and thins exponentially above it.
#include "lib/eddington.glsl"
#include "lib/transport.glsl"
#include "render/frame/uniforms.hpp#FogUniforms"

float constant_fog_extinction() {
    return fog.constant_mean_free_path > 0.0 ? 1.0 / max(fog.constant_mean_free_path, 0.1) : 0.0;
}

float fog_scale_height() { return max(fog.max_height - fog.base_height, 0.1) / log(1000.0); }

// The depth, in metres of fog at full density, of all that lies above an altitude.
float fog_column(float altitude) {
    float above_base = altitude - fog.base_height;
    return fog_scale_height() * exp(-max(above_base, 0.0) / fog_scale_height()) + max(-above_base, 0.0);
}

// Its inverse.
float altitude_under(float column) {
    float scale = fog_scale_height();
    return fog.base_height - scale * log(clamp(column / scale, 1e-30, 1.0)) - max(column - scale, 0.0);
}

// The mean extinction on a straight path between two altitudes, in closed form, so that no slice can miss a thin layer.
float height_fog_extinction(float from, float to) {
    float low = min(from, to);
    float rise = max(abs(to - from), 0.01);
    float even = clamp(fog.base_height - low, 0.0, rise);
    float thinning = fog_scale_height() * exp(-max(low - fog.base_height, 0.0) / fog_scale_height()) *
                     opacity((rise - even) / fog_scale_height());
    return (even + thinning) / (rise * fog.mean_free_path);
}

// At one altitude, without noise or volumes: for the short way from a lamp.
float even_fog_extinction(float altitude) {
    float height_fog = exp(-max(altitude - fog.base_height, 0.0) / fog_scale_height()) / fog.mean_free_path;
    return fog.enabled ? height_fog + constant_fog_extinction() : 0.0;
}

// The altitude at which a ray coming down with elevation sine `mu` has crossed half an optical depth, if the fog is
// dense enough for that to happen above its base.
float fog_surface(float mu) {
    float depth_at_base = fog_scale_height() / (fog.mean_free_path * max(-mu, 1e-3));
    return depth_at_base > 0.5 ? fog.base_height + fog_scale_height() * log(2.0 * depth_at_base) : 1e6;
}

// What the fog overhead leaves of the light.
struct FogShade {
    float direct;
    float diffused;  // key light that arrives after scattering
    float sky;
};

FogShade fog_shade(float altitude, float light_mu) {
    float overhead = fog.enabled ? fog_column(altitude) / fog.mean_free_path : 0.0;
    float slant = overhead / max(light_mu, 0.03);
    float direct = exp(-slant);
    float sky = diffuse_transmittance(overhead, fog_g);
    return FogShade(direct, (1.0 - direct) * sky * (0.55 + 0.45 * max(light_mu, 0.0)) * max_of(fog.albedo), sky);
}
