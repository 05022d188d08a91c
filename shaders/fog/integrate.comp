// Walks each column of froxels from the camera: finds the medium, lights it, and stores the running total.
#include "clouds/ambient.glsl"
#include "fog/phase.glsl"
#include "fog/volumes.glsl"
#include "lib/blue_noise.glsl"
#include "sky/lights.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D
    integrated;  // to each slice's far side: light over opacity, and optical depth
uniform sampler3D froxel_visibility;
uniform sampler3D froxel_lamp_light;
uniform float noise_position;  // within each slice

// The key light's radiance scattered toward the camera, per unit of illuminance, after the fog's own shade.
float key_source(FogMedium medium, float altitude, vec3 direction, float phase) {
    float mu = clamp(key_light.direction.y, 0.03, 1.0);
    float overhead = fog_column(altitude - medium.lift.y);
    vec2 level = vec2(overhead, max(fog_column(0.0) - overhead, 0.0)) / (fog.mean_free_path * mu);
    // Where the fog's top slopes down toward the light, it faces it more squarely.
    float facing = clamp(mu + (medium.lift.x - medium.lift.y) / (0.2 * fog.noise_size), 0.5 * mu, 1.0);
    // A volume is lit more squarely than level fog is, and seen from all round.
    float rounded = (medium.shade.x + medium.shade.y) / (medium.shade.x + medium.shade.y + level.x + level.y + 1e-6);
    SlabPoint slab = SlabPoint(level.x + medium.shade.x, level.y + medium.shade.y, mix(facing, 0.55, rounded),
                               mix(direction.y, 0.5 * dot(direction, key_light.direction), rounded));
    float albedo = max_of(medium.scattering) / max(medium.extinction, 1e-20);
    float g = fog_g;
    float diffuse = diffuse_source(slab, g, 0.0) * albedo * survival(slab.toward * slab.light_mu, min(albedo, 1.0), g);
    return phase * exp(-slab.toward) + fog.multiple_scattering * diffuse;
}

// The sky's light as first-order spherical harmonics. Convolving with a phase function scales order 1 by its mean
// cosine.
vec3 sky_source(FogMedium medium, float altitude, vec3 direction, vec3 level_gradient) {
    float g = fog_g;
    vec3 mean = ambient_light(AMBIENT_MEAN, altitude);
    float depth = fog_column(altitude - medium.lift.x) / fog.mean_free_path + 0.5 * min(medium.shade.x, medium.shade.y);
    return fog.ambient * mean * max(1.0 + g * level_gradient, 0.0) * diffuse_transmittance(depth, g);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(integrated);
    vec2 uv = (vec2(texel) + 0.5) / vec2(size.xy);
    vec3 direction = view_direction(uv);
    float phase = fog_phase(dot(direction, key_light.direction));
    vec3 sky_gradient = ambient_gradient(direction, min(view.altitude, fog.base_height + fog_scale_height()));

    Gathered ray = NOTHING_GATHERED;
    float optical_depth = 0.0;
    float from = 0.0;
    vec2 altitudes = vec2(view.altitude);
    for (int slice = 0; slice < size.z; ++slice) {
        vec3 at = vec3(uv, (float(slice) + 0.5) / float(size.z));
        float to = depth_to_distance(float(slice + 1) / float(size.z));
        altitudes = vec2(altitudes.y, altitude_of(camera_position() + direction * to));
        FogMedium medium = fog_medium(direction, key_light.direction, from, to, altitudes, noise_position);
#if VOLUMES
        Cluster cluster = cluster_at(uv, at.z);
        for (int i = cluster.first_volume; i < cluster.end; ++i) {
            medium = apply_volume(medium, volumes[cluster_items[i]], direction, key_light.direction, from, to);
        }
#endif
        // Of a thick slice, only the near side shows.
        float slice_depth = medium.extinction * (to - from);
        float seen = 1.0 / (2.0 + slice_depth);
        float altitude = max(mix(altitudes.x, altitudes.y, seen), 0.0);
        if (altitudes.y < altitudes.x)
            altitude = min(altitude, max(fog_surface(direction.y) + medium.lift.x, altitudes.y));

        vec2 visibility = textureLod(froxel_visibility, at, 0.0).rg;
        vec3 light = key_light_at(camera_position() + direction * from, altitude) *
                         (visibility.r * key_source(medium, altitude, direction, phase)) +
                     sky_source(medium, altitude, direction, sky_gradient) * visibility.g;
#if LAMPS
        light += textureLod(froxel_lamp_light, at, 0.0).rgb;
#endif
        gather_step(ray, (light * medium.scattering + medium.emission) / max(medium.extinction, 1e-20), slice_depth);
        optical_depth += slice_depth;
        vec3 mean_source = optical_depth > 1e-12 ? ray.light / opacity(optical_depth) : light * fog.albedo;
        imageStore(integrated, ivec3(texel, slice), min(vec4(mean_source, optical_depth), HALF_FLOAT_MAX));
        from = to;
    }
}
