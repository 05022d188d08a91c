// Local fog volumes.
#include "lamps/light_clusters.glsl"
#include "fog/medium.glsl"
#include "frame/solid.glsl"
#include "render/fog/fog_renderer.hpp#FogVolume"

uniform sampler3D mask_images;

float mask_density(FogVolume volume, vec3 unit, float inside) {
    vec3 at = unit * volume.mask_scale + volume.mask_offset;
    vec2 noise = (looped_noise(fog_noise_map, at, volume.mask_lap, FOG_NOISE_MEANS) + FOG_NOISE_MEANS).rg;
    // Noise eats most at the edge, which gives the volume a ragged outline.
    float density = saturate(3.2 * (0.5 * noise.r + 0.8 * noise.g - 0.7) + 0.7 - 1.1 * (1.0 - inside));
#if MASK_IMAGES
    vec3 size = vec3(textureSize(mask_images, 0));
    vec3 texel =
        clamp(fract(at) * size.x, 0.5, size.x - 0.5) + vec3(0.0, 0.0, float(max(volume.mask_image, 0)) * size.x);
    density = volume.mask_image < 0 ? density : textureLod(mask_images, texel / size, 0.0).r;
#endif
    return mix(1.0, density, volume.mask_strength);
}

// Every mode is some of what was there plus some of the volume.
vec2 blend_parts(FogVolume volume, float extinction_below, float share) {
    int blend = volume.blend;
    bool replaces = blend == FOG_BLEND_OVERWRITE || (blend == FOG_BLEND_MIN) == (volume.extinction < extinction_below);
    vec2 parts = blend == FOG_BLEND_ADD        ? vec2(1.0)
                 : blend == FOG_BLEND_MULTIPLY ? vec2(volume.extinction, 0.0)
                 : replaces                    ? vec2(0.0, 1.0)
                                               : vec2(1.0, 0.0);
    return mix(vec2(1.0, 0.0), parts, share);
}

FogMedium blend_media(FogMedium below, FogMedium volume, vec2 parts) {
    FogMedium result = below;
    result.extinction = parts.x * below.extinction + parts.y * volume.extinction;
    result.scattering = parts.x * below.scattering + parts.y * volume.scattering;
    result.emission = parts.x * below.emission + parts.y * volume.emission;
    result.shade += volume.shade * (parts.y * volume.extinction / max(result.extinction, 1e-20));
    return result;
}

Solid solid_of(FogVolume volume) {
    vec3 half_size = vec3(length(volume.right), length(volume.up), length(volume.back));
    return Solid(volume.shape, on_planet(volume.centre), half_size,
                 mat3(volume.right / half_size.x, volume.up / half_size.y, volume.back / half_size.z));
}

float edge_fade_at(FogVolume volume, Solid solid, vec3 unit) {
    return volume.edge_fade > 0.0 ? smooth_ramp(0.0, max(volume.edge_fade, 1e-6), 1.0 - solid_radius(solid, unit))
                                  : 1.0;
}

float distance_fade_at(FogVolume volume, float range) {
    return saturate((volume.fade_end - range) / max(volume.fade_end - volume.fade_start, 0.01));
}

// About how much of its extinction its mask leaves.
float usual_mask(FogVolume volume) { return 1.0 - 0.55 * volume.mask_strength; }

// A volume as a segment meets it.
struct Blend {
    FogMedium own;
    vec2 parts;           // see blend_parts
    vec2 unmasked_parts;  // the same if it had no mask
};

// A volume counts by the share of the segment that it covers, so one thinner than a slice keeps its optical depth.
Blend blend_of(FogVolume volume, float extinction_below, Segment segment, vec3 toward_light) {
    Solid solid = solid_of(volume);
    vec3 direction = segment.direction;
    vec2 chord = solid_crossings(solid, segment.origin, direction);
    vec2 inside = clamp(chord, segment.from, segment.to);
    float middle = 0.5 * (inside.x + inside.y);
    vec3 p = segment.origin + direction * middle;
    vec3 unit = to_unit_space(solid, p - solid.centre);

    // The mean of the edge's fade at the two Gauss points.
    vec3 half_gap = to_unit_space(solid, direction * (0.2887 * (inside.y - inside.x)));
    float unmasked = 0.5 *
                     (edge_fade_at(volume, solid, unit - half_gap) + edge_fade_at(volume, solid, unit + half_gap)) *
                     distance_fade_at(volume, distance(p, camera_position()));
    float density = unmasked;
#if VOLUME_MASKS
    float probed = (segment.probed - segment.from) / (segment.to - segment.from + 1e-9) - 0.5;
    density = mix(density, sqrt(density), volume.mask_strength * float(volume.mask_image < 0)) *
              mask_density(volume, unit + half_gap * (probed / 0.2887), density);
#endif

    vec2 along_light = solid_crossings(solid, p, toward_light);
    float mean_density = (1.0 - 0.6 * volume.edge_fade) * usual_mask(volume);
    FogMedium own = FogMedium(
        volume.extinction, volume.albedo * volume.extinction, volume.emission * volume.extinction,
        max(vec3(along_light.y, -along_light.x, chord.y - middle), 0.0) * (volume.extinction * mean_density), NO_BANKS);
    float covered = max(inside.y - inside.x, 0.0) / (segment.to - segment.from + 1e-9);
    return Blend(own, blend_parts(volume, extinction_below, density * covered),
                 blend_parts(volume, extinction_below, unmasked * covered));
}

FogMedium apply_volume(FogMedium below, FogVolume volume, Segment segment, vec3 toward_light) {
    Blend blend = blend_of(volume, below.extinction, segment, toward_light);
    return blend_media(below, blend.own, blend.parts);
}
