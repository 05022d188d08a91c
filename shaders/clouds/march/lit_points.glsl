// What the march hands to the lighting: a few points on each ray, the nearest first, each of which stands for a share
// of its pixel. Light costs far more than density, so it is found at these alone.
#include "lib/planet.glsl"
#include "lib/rounding.glsl"
#include "clouds/march/rays.glsl"
#include "render/clouds/density/media_set.hpp#MediaUniforms"

const float SPENT = 0.03;  // the transmittance at which a ray stops

struct LitPoint {
    float t;
    float share;
    float entered;  // optical depth since the ray entered this cloud
    float slot;     // of the densest medium
    float albedo;
};

// Each ray has a square of texels in a texture of half floats. A point takes one for its place, in which the distance
// is split in two, and one for its medium, unless the stratum has only one.
const float DISTANCE_UNIT = 1024.0;
const bool MEDIA_DIFFER = MEDIA > 1 || ALBEDO_VARIES == 1;

ivec2 point_texel(ivec2 ray, int point, int part) {
    int index = 2 * point + part;
    return LIT_POINTS_SIDE * ray + ivec2(index % LIT_POINTS_SIDE, index / LIT_POINTS_SIDE);
}

vec4 packed_place(LitPoint point) {
    float units = nearest_half(vec4(point.t / DISTANCE_UNIT)).x;
    return nearest_half(vec4(units, point.t - DISTANCE_UNIT * units, point.share, min(point.entered, HALF_FLOAT_MAX)));
}

vec4 packed_medium(LitPoint point) { return vec4(point.slot, saturate(1.0 - point.albedo), 0.0, 0.0); }

LitPoint lit_point(sampler2D points, ivec2 ray, int index) {
    vec4 place = texelFetch(points, point_texel(ray, index, 0), 0);
    vec2 medium = MEDIA_DIFFER ? texelFetch(points, point_texel(ray, index, 1), 0).xy : vec2(0.0);
    return LitPoint(DISTANCE_UNIT * place.x + place.y, place.z, place.w, medium.x, 1.0 - medium.y);
}

uniform sampler2D lower_light;
uniform bool is_lowest;

// A ray meets the lower strata only while it is under this one: first of all, or else in the gap or at the end.
struct LowerStrata {
    float transmittance;
    float t;
};

LowerStrata lower_strata(CloudRay ray, ivec2 texel) {
    float gap = shell_span(view.altitude, ray.direction.y, media_shell.x, media_shell.y, ray.limit).gap_start;
    return LowerStrata(is_lowest ? 1.0 : texelFetch(lower_light, texel, 0).a,
                       view.altitude < media_shell.x ? 0.0 : gap);
}

float transmittance_before(LowerStrata lower, float t) { return t > lower.t ? lower.transmittance : 1.0; }
