// What the march hands to the lighting: a few points on each ray, the nearest first, each of which stands for a share
// of its pixel. Light costs far more than density, so it is found at these alone.
#include "lib/planet.glsl"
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

vec4 packed_point(LitPoint point) { return vec4(point.t, point.share, point.entered, point.slot + 0.5 * point.albedo); }

LitPoint unpacked_point(vec4 texel) {
    return LitPoint(texel.x, texel.y, texel.z, floor(texel.w), min(2.0 * fract(texel.w), 1.0));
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
