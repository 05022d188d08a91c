// Lights the fog along a view ray, a segment at a time: for a column of froxels, or for one pixel.
#include "clouds/ambient/ambient.glsl"
#include "fog/phase.glsl"
#include "fog/volumes.glsl"
#include "frame/planar_reflection.glsl"
#include "sky/lights.glsl"
#include "clouds/ambient/daylight.glsl"

// Chosen against the path tracer; see fog_reference_test.cpp.
const float ROUNDED_MU = 0.55;   // a volume is lit more squarely than level fog is
const float FORWARD_GAIN = 1.7;  // of light that has scattered, but still runs about with the beam
const float BACKWARD_LOSS = 0.6;
const float ABSORBING_DEPTH = 2.0;  // a slab must be about this deep for absorption to tell in full
const float GROUND_SHARE = 0.25;    // of the ambient light

float albedo_of(FogMedium medium) { return min(max_of(medium.scattering) / max(medium.extinction, 1e-20), 1.0); }

// The key light's radiance scattered toward the camera, per unit of illuminance, after the fog's own shade. `phases`
// are those of light that has scattered once, and twice.
float key_source(FogMedium medium, float altitude, vec3 direction, vec2 phases) {
    float mu = clamp(key_light.direction.y, 0.03, 1.0);
    float overhead = fog_column(altitude - medium.lift.y);
    vec2 level = vec2(overhead, max(fog_column(0.0) - overhead, 0.0)) / (fog.mean_free_path * mu);
    // Where the fog's top slopes down toward the light, it faces it more squarely.
    float facing = clamp(mu + (medium.lift.x - medium.lift.y) / slope_run(), 0.5 * mu, 1.0);
    float rounded = (medium.shade.x + medium.shade.y) / (medium.shade.x + medium.shade.y + level.x + level.y + 1e-6);
    SlabPoint slab = SlabPoint(level.x + medium.shade.x, level.y + medium.shade.y, mix(facing, ROUNDED_MU, rounded),
                               mix(direction.y, 0.5 * dot(direction, key_light.direction), rounded));
    float albedo = albedo_of(medium);
    float g = fog_g;
    float depth = (slab.toward + slab.behind) * slab.light_mu;
    float unabsorbed =
        albedo * mix(1.0, survival(slab.toward * slab.light_mu, albedo, g), depth / (depth + ABSORBING_DEPTH));
    // The slab's light is the same toward every bearing, but what has scattered only a little still leans with the
    // beam.
    float beam = exp(-slab.toward);
    float leaning = albedo * (exp(-(1.0 - albedo * max(g, 0.0)) * slab.toward) - beam);
    float lean = phases.y - ISOTROPIC_PHASE * (1.0 + 3.0 * g * g * slab.light_mu * slab.view_mu);
    float diffuse = diffuse_source(slab, g, 0.0) * unabsorbed;
    return phases.x * beam +
           fog.multiple_scattering * max(diffuse + leaning * lean * (lean > 0.0 ? FORWARD_GAIN : BACKWARD_LOSS), 0.0);
}

// The sky's light as first-order spherical harmonics. Convolving with a phase function scales order 1 by its mean
// cosine. Thick fog sends it back up near its top, and lets little down to its foot (two-stream theory).
vec3 sky_source(FogMedium medium, float altitude, vec3 direction, vec3 level_gradient) {
    float g = fog_g;
    float above = fog_column(altitude - medium.lift.x) / fog.mean_free_path;
    float whole = max(fog_column(0.0) / fog.mean_free_path, above);
    float ground = GROUND_SHARE * diffuse_transmittance(whole, g);
    float in_layer =
        entering_source(SlabPoint(above, whole - above, 1.0, 0.0), 1.0, ground, g, 0.0) * 2.0 / (1.0 + GROUND_SHARE);
    float unabsorbed = mix(1.0, survival(above, albedo_of(medium), g), whole / (whole + ABSORBING_DEPTH));
    float in_volume = diffuse_transmittance(0.5 * min(medium.shade.x, medium.shade.y), g);
    return fog.ambient * ambient_light(AMBIENT_MEAN, altitude) * max(1.0 + g * level_gradient, 0.0) *
           (in_layer * unabsorbed * in_volume);
}

const vec2 FAR_ABOVE = vec2(20e3, 60e3);  // altitudes: where that begins, and is wholly so

// The ambient LUT is for the place under the camera. From high up, a ray meets the fog where the hour is another.
float daylight_ratio(vec3 p) {
    const float MOST = 1e3;
    if (FROM_SPACE == 0) return 1.0;
    float ratio =
        clear_irradiance(0.0, up_at(p, altitude_of(p))).g / (clear_irradiance(0.0, vec3(0.0, 1.0, 0.0)).g + 1e-12);
    return mix(1.0, min(ratio, MOST), ramp(FAR_ABOVE.x, FAR_ABOVE.y, view.altitude));
}

struct FogRay {
    vec3 direction;
    vec2 phases;  // toward the key light
    vec3 sky_gradient;
    float to_lowest;
    float daylight;
    float to_top;  // where it comes down into a dense fog, or 0
    Gathered gathered;
    float optical_depth;
    vec3 response;  // the share of the last segment's light that it sends to the camera
};

FogRay fog_ray(vec3 direction) {
    float to_top = DENSE_FOG == 1 ? sphere_hit(view.altitude, direction.y, fog_surface(direction.y)) : NEVER;
    float to_lowest = min(sphere_hit(view.altitude, direction.y, view.lowest_ground),
                          max(-direction.y, 0.0) * (PLANET_RADIUS_M + view.altitude));
    float cosine = dot(direction, key_light.direction);
    return FogRay(direction, vec2(fog_phase(cosine), henyey_greenstein_phase(cosine, fog_g * fog_g)),
                  ambient_gradient(direction, min(view.altitude, fog.base_height + fog_scale_height())), to_lowest,
                  daylight_ratio(camera_position() + direction * to_lowest), to_top < NEVER ? to_top : 0.0,
                  NOTHING_GATHERED, 0.0, vec3(0.0));
}

Segment view_segment(FogRay ray, float from, float to, float share, float blur) {
    vec2 altitudes = vec2(altitude_of(camera_position() + ray.direction * from),
                          altitude_of(camera_position() + ray.direction * to));
    return Segment(camera_position(), ray.direction, from, to, altitudes, mix(from, to, share), blur);
}

// `visibility` is of the key light and of the sky. Returns the light that the segment would scatter.
vec3 gather_fog(inout FogRay ray, Segment segment, ClusterWalk volumes, vec2 visibility, vec3 lamplight) {
    FogMedium medium = fog_medium(segment, key_light.direction);
#if VOLUMES
    FOR_EACH_IN(volumes, medium = apply_volume(medium, fog_volume_at(volumes.index), segment, key_light.direction));
#endif
    // Of a thick segment, only the near side shows.
    float optical_depth = medium.extinction * (segment.to - segment.from);
    vec2 altitudes = segment.altitudes;
    float altitude = max(mix(altitudes.x, altitudes.y, 1.0 / (2.0 + optical_depth)), view.lowest_ground);
    if (altitudes.x - altitudes.y > fog_scale_height())
        altitude = min(altitude, max(fog_surface(ray.direction.y) + medium.lift.x, altitudes.y));

    // From orbit, the empty slices are blended with the one that holds the fog, so all take the light of its place.
    bool is_from_space = FROM_SPACE == 1 && view.altitude > FAR_ABOVE.y;
    if (is_from_space) altitude = min(altitude, fog.base_height + fog_scale_height());
    vec3 light =
        key_light_at(segment.origin + ray.direction * (is_from_space ? ray.to_lowest : segment.from), altitude) *
            (visibility.r * key_source(medium, altitude, ray.direction, ray.phases)) +
        sky_source(medium, altitude, ray.direction, ray.sky_gradient) * (ray.daylight * visibility.g) + lamplight;
    float share = gather_step(
        ray.gathered, (light * medium.scattering + medium.emission) / max(medium.extinction, 1e-20), optical_depth);
    ray.response = share * medium.scattering / max(medium.extinction, 1e-20);
    ray.optical_depth += optical_depth;
    return light;
}
