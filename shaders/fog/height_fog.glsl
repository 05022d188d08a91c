// Fog that is even below a base and thins exponentially above it.
#include "lib/math.glsl"
#include "lib/transport.glsl"

struct Fog {
    bool enabled;
    float mean_free_path;
    float base_height;
    float max_height;
    vec3 albedo;
    float anisotropy;
    float noise;
    float noise_size;
};
uniform Fog fog;

float fog_scale_height() { return max(fog.max_height - fog.base_height, 0.1) / log(1000.0); }

// The depth, in metres of fog at full density, of all that lies above an altitude.
float fog_column(float altitude) {
    float above_base = altitude - fog.base_height;
    return fog_scale_height() * exp(-max(above_base, 0.0) / fog_scale_height()) + max(-above_base, 0.0);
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
    float sky = diffuse_transmittance(overhead, fog.anisotropy);
    return FogShade(direct, (1.0 - direct) * sky * (0.5 + 0.5 * max(light_mu, 0.0)), sky);
}
