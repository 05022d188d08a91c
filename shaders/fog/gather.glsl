// Lights the fog along a view ray, a segment at a time: for a column of froxels, or for one pixel.
#include "clouds/ambient/daylight.glsl"
#include "fog/haze_in_front.glsl"
#include "fog/source.glsl"
#include "fog/volumes.glsl"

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
    Haze haze;
    FogPhases phases;
    SkyGains sky_gains;
    float to_lowest;
    float daylight;
    float to_top;  // where it comes down into a dense fog, or 0
    Gathered gathered;
    float optical_depth;
};

FogRay fog_ray(vec2 uv, vec3 direction) {
    float to_top = DENSE_FOG == 1 ? sphere_hit(view.altitude, direction.y, fog_surface(direction.y)) : NEVER;
    float to_lowest = min(sphere_hit(view.altitude, direction.y, view.lowest_ground),
                          max(-direction.y, 0.0) * (PLANET_RADIUS_M + view.altitude));
    return FogRay(direction, haze_along(uv, direction), fog_phases(dot(direction, key_light.direction)),
                  sky_gains_toward(direction, min(view.altitude, fog.base_height + fog_scale_height())), to_lowest,
                  daylight_ratio(camera_position() + direction * to_lowest), to_top < NEVER ? to_top : 0.0,
                  NOTHING_GATHERED, 0.0);
}

Segment view_segment(FogRay ray, float from, float to, float share, float blur) {
    vec2 altitudes = vec2(altitude_of(camera_position() + ray.direction * from),
                          altitude_of(camera_position() + ray.direction * to));
    return Segment(camera_position(), ray.direction, from, to, altitudes, mix(from, to, share), blur);
}

// The fog in a segment. For outlines.frag, it is also kept as a base, without the outlined volumes, and those volumes.
struct Mixture {
    FogMedium whole;
    FogMedium base;
    float base_kept;  // the share of it that they leave
    float unmasked;   // their extinction, with no masks and no soft clearings
};

Mixture mixed_with(Mixture below, FogVolume volume, Segment segment) {
    Blend blend = blend_of(volume, below.whole.extinction, segment, key_light.direction);
    bool is_outlined = volume.is_outlined;
    return Mixture(blend_media(below.whole, blend.own, blend.parts),
                   blend_media(below.base, blend.own, is_outlined ? vec2(1.0, 0.0) : blend.parts),
                   below.base_kept * (is_outlined ? blend.parts.x : 1.0),
                   is_outlined ? dot(blend.unmasked_parts, vec2(below.unmasked, volume.extinction)) : below.unmasked);
}

struct LitSegment {
    Mixture fog;
    vec3 light;       // that a unit of scattering sends toward the camera
    vec3 base_light;  // the same in the base alone
    AirBetween air;   // in front of it
    float share;      // of the pixel
};

// What an endless stretch of a medium would show from the camera. Haze and fog are one medium along the ray: fog hides
// the haze behind it, so each share of it brings in the haze in front of it instead.
vec3 seen_source(LitSegment lit, vec3 scattering, vec3 emission, float extinction) {
    return (lit.light * scattering + emission) / max(extinction, 1e-20) * lit.air.transmittance + lit.air.light;
}

vec3 seen_source(LitSegment lit, FogMedium medium) {
    return seen_source(lit, medium.scattering, medium.emission, medium.extinction);
}

vec3 light_in(FogMedium medium, FogRay ray, float altitude, vec3 key, float sky) {
    return key * key_source(medium, altitude, ray.direction, ray.phases) +
           sky * sky_source(medium, altitude, ray.sky_gains);
}

// The share of a segment's length at which to light it. Of a thick one only the near side shows, and one that comes
// down into the height fog has most of its depth at its far end.
float lit_share(Segment segment, FogMedium medium) {
    float run = segment.to - segment.from;
    float of_depth = 1.0 / (2.0 + medium.extinction * run);
    vec2 sunk = segment.altitudes - medium.banks.here.y;
    float descent = max(sunk.x - sunk.y, 1e-3);
    vec2 columns = vec2(fog_column(sunk.x), fog_column(sunk.y));
    float in_layer = saturate((sunk.x - altitude_under(mix(columns.x, columns.y, of_depth))) / descent);
    float layer = (columns.y - columns.x) * thickening_by(medium.banks.here.x) / (descent * fog.mean_free_path);
    return mix(of_depth, in_layer,
               ramp(0.0, fog_scale_height(), descent) * saturate(layer / (medium.extinction + 1e-20)));
}

// `visibility` is of the key light and of the sky.
LitSegment gather_fog(inout FogRay ray, Segment segment, ClusterWalk volumes, vec2 visibility, vec3 lamplight) {
    FogMedium medium = fog_medium(segment, key_light.direction);
    Mixture mixture = Mixture(medium, medium, 1.0, 0.0);
#if VOLUMES
    FOR_EACH_IN(volumes, mixture = mixed_with(mixture, fog_volume_at(volumes.index), segment));
    medium = mixture.whole;
#endif
    float optical_depth = medium.extinction * (segment.to - segment.from);
    float shown = lit_share(segment, medium);
    float altitude = max(mix(segment.altitudes.x, segment.altitudes.y, shown), view.lowest_ground);

    // From orbit, the empty slices are blended with the one that holds the fog, so all take the light of its place.
    bool is_from_space = FROM_SPACE == 1 && view.altitude > FAR_ABOVE.y;
    if (is_from_space) altitude = min(altitude, fog.base_height + fog_scale_height());
    float t = is_from_space ? ray.to_lowest : mix(segment.from, segment.to, shown);
    vec3 key = key_light_at(segment.origin + ray.direction * t, altitude) * visibility.r;
    float sky = ray.daylight * visibility.g;
    LitSegment lit = LitSegment(mixture, light_in(medium, ray, altitude, key, sky) + lamplight,
                                light_in(mixture.base, ray, altitude, key, sky) + lamplight, haze_to(ray.haze, t), 0.0);
    lit.share = gather_step(ray.gathered, seen_source(lit, medium), optical_depth);
    ray.optical_depth += optical_depth;
    return lit;
}

// As the froxels hold it: light over opacity, and optical depth. Where there is no fog yet, `light` stands in.
vec4 fog_total(Gathered gathered, float optical_depth, vec3 light) {
    vec3 mean_source = optical_depth > 1e-12 ? gathered.light / opacity(optical_depth) : light * fog.albedo;
    return min(vec4(mean_source, optical_depth), HALF_FLOAT_MAX);
}
