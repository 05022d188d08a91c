// Lights the points that the march found in one stratum, and the rain between them. It knows nothing of cloud types.
// In:  those points with their cones, the shadow maps, the light volume, and the lower strata's transmittance.
// Out: for each ray, the light and the transmittance, the cloud's mean distance, and how far it has just moved.
//      In real time, also the light and the opacity in front of a surface that the ray passes through.
// The order of its statements, and of those in source.glsl, decides how many registers it needs.
#include "gl/hoist_uniforms.glsl"
#include "clouds/lighting/rain.glsl"
#include "clouds/lighting/source.glsl"
#include "clouds/march/lit_points.glsl"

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

// `in_front` is the part of the share that lies before the surface. Returns what shows of each.
vec2 add_cover(inout Pixel pixel, LowerStrata lower, float t, float share, float in_front, vec2 moved) {
    vec2 shown = transmittance_before(lower, t) * vec2(share, in_front);
    pixel.place += shown.x * vec4(1.0, t, moved);
    pixel.before_lower += t <= lower.t ? share : 0.0;
    return shown;
}

void add_light(inout Pixel pixel, vec2 shown, vec3 source) {
    pixel.light += shown.x * source;
    pixel.front += shown.y * vec4(source, 1.0);
}

float rain_transmittance_to(int point) {
#if RAIN_SLOTS != 0
    return 1.0 - imageLoad(rain_to_points, ivec2(gl_FragCoord.xy))[point];
#else
    return 1.0;
#endif
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    CloudRay ray = cloud_ray(first_ray + texel);
    LowerStrata lower = lower_strata(ray);
    vec3 totals = texel_at(totals_texels, texel).rgb;
    int count = int(totals.r);
    Pixel pixel = Pixel(vec3(0.0), vec4(0.0), 0.0, vec4(0.0));

    float covered = 0.0;
    int i = 0;
    if (count > 0) do {
            LitPoint point = lit_point(i);
            Scatterer at = Scatterer(point_on_ray(ray.direction, point.t), ray.direction, medium_in_slot(point.slot),
                                     point.entered);
            if (media_differ()) at.medium.albedo = point.albedo;
            float through_rain = rain_transmittance_to(i);
            vec2 shown = add_cover(pixel, lower, point.t, through_rain * point.share,
                                   through_rain * clamp(totals.g - covered, 0.0, point.share), at.medium.moved);
            covered += point.share;
            vec4 cone = load_part(i, POINT_CONE);
            vec4 shape = load_part(i, POINT_SHAPE);
            Survey here = survey(at, Cone(cone.x, cone.y), Shape(shape.xyz, shape.w), cone.z);
            add_light(pixel, shown, cloud_source(at, here));
        } while (++i < count);

    float transmittance = max(1.0 - covered, 0.0);
#if RAIN_SLOTS != 0
    vec4 rain = imageLoad(rain_cover, texel);
    vec3 beam = imageLoad(rain_beam, texel).xyz;
    transmittance *= 1.0 - rain.b;
    if (rain.r > 0.0) {
        vec3 source =
            rain_source(point_on_ray(ray.direction, 1e3 * rain.a), ray.direction, RainBeam(beam.x, beam.y, beam.z));
        vec2 shown = add_cover(pixel, lower, 1e3 * rain.a, rain.r, rain.g, first_rain().moved);
        add_light(pixel, shown, source);
    }
#endif

    // A spent ray is made quite opaque, or the sun's disc would shine through it.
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
