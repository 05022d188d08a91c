// Lights the points that the march found in one stratum, and the rain between them.
// In:  those points, the stratum's media, the shadow maps, the light volume, and the lower strata's transmittance.
// Out: for each ray, the light and the transmittance, the cloud's mean distance, and how far it has just moved.
//      In real time, also the light and the opacity in front of a surface that the ray passes through.
#include "gl/hoist_uniforms.glsl"
#include "clouds/lighting/rain.glsl"
#include "clouds/lighting/source.glsl"
#include "clouds/march/lit_points.glsl"

uniform sampler2D lit_points;
uniform sampler2D totals_texels;
#if RAIN_SLOTS != 0
// From rain.frag. They are images since no samplers are left.
layout(rgba16f) readonly uniform image2D rain_cover;
layout(rgba16f) readonly uniform image2D rain_beam;
layout(rgba16f) readonly uniform image2D rain_to_points;
#endif

layout(early_fragment_tests) in;
layout(location = 0) out vec4 light;  // premultiplied, and the transmittance
// r: kilometres, or 0 for a ray that met nothing, g: the transmittance in front of the lower strata, ba: metres moved.
layout(location = 1) out vec4 depth;
layout(location = 2) out vec4 front;

// Sums that are weighted by shares of the pixel.
struct Pixel {
    vec3 light;
    vec4 place;  // of 1, the distance and the motion
    float before_lower;
    vec4 front;
};

// `in_front` is the part of the share that lies before the surface.
void add(inout Pixel pixel, LowerStrata lower, float t, float share, float in_front, vec3 source, vec2 moved) {
    float shown = transmittance_before(lower, t);
    pixel.light += shown * share * source;
    pixel.place += shown * share * vec4(1.0, t, moved);
    pixel.before_lower += t <= lower.t ? share : 0.0;
    pixel.front += shown * in_front * vec4(source, 1.0);
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    CloudRay ray = cloud_ray(texel);
    LowerStrata lower = lower_strata(ray, texel);
    vec3 totals = texel_at(totals_texels, texel).rgb;
    int count = int(totals.r);
    Pixel pixel = Pixel(vec3(0.0), vec4(0.0), 0.0, vec4(0.0));

    vec4 through_rain = vec4(1.0);  // to each point
    float rain_transmittance = 1.0;
#if RAIN_SLOTS != 0
    vec4 rain = imageLoad(rain_cover, texel);
    vec3 beam = imageLoad(rain_beam, texel).xyz;
    through_rain -= imageLoad(rain_to_points, texel);
    rain_transmittance -= rain.b;
    if (rain.r > 0.0) {
        vec3 source =
            rain_source(point_on_ray(ray.direction, 1e3 * rain.a), ray.direction, RainBeam(beam.x, beam.y, beam.z));
        add(pixel, lower, 1e3 * rain.a, rain.r, rain.g, source, first_rain().moved);
    }
#endif

    float covered = 0.0;
    Shape shape = UNKNOWN_SHAPE;
    float shape_t = 0.0;
    int i = 0;
    if (count > 0) do {
            const float SAME_CLOUD = 0.025;  // of the distance
            LitPoint point = lit_point(lit_points, texel, i);
            if (point.t - shape_t > SAME_CLOUD * point.t) shape = UNKNOWN_SHAPE;
            shape_t = point.t;
            Scatterer at = Scatterer(point_on_ray(ray.direction, point.t), ray.direction, medium_in_slot(point.slot),
                                     point.entered);
            if (ALBEDO_VARIES == 1 || ONE_SHADOW_GROUP == 0) at.medium.albedo = point.albedo;
            add(pixel, lower, point.t, through_rain.x * point.share,
                through_rain.x * clamp(totals.g - covered, 0.0, point.share), cloud_source(at, shape), at.medium.moved);
            covered += point.share;
            through_rain = through_rain.yzww;
        } while (++i < count);

    // A spent ray is made quite opaque, or the sun's disc would shine through it.
    float transmittance = max(1.0 - covered, 0.0) * rain_transmittance;
    float left = transmittance * lower.transmittance;
    float unspent = ramp(SPENT, 2.0 * SPENT, transmittance);
    pixel.place.x += 1e-20;
    float made_opaque = 1.0 + left * (1.0 - unspent) / pixel.place.x;
    float before_lower = saturate(1.0 - pixel.before_lower);
    light = vec4(min(pixel.light * made_opaque, HALF_FLOAT_MAX), transmittance * unspent);
    front = RAYS == RAY_LAYOUT_INTERLEAVED ? min(pixel.front * made_opaque, HALF_FLOAT_MAX) : vec4(0.0);
    depth = vec4(1e-3 * pixel.place.y / pixel.place.x, before_lower * ramp(SPENT, 2.0 * SPENT, before_lower),
                 ONE_SHADOW_GROUP == 1 ? media[0].moved : pixel.place.zw / pixel.place.x);
#if COUNTS_STEPS
    light = vec4(vec3(totals.b), 1.0);
    depth.g = 1.0;
#endif
}
