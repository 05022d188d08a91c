// The placed clouds. Each has been grown as lobes and baked to a distance field; see render/clouds/growth/. Where they
// overlap, the deepest has the point. Noise adds the boiling, and what is finer than the lobes.
#include "clouds/shapes/clearings.glsl"
#include "clouds/shapes/erosion.glsl"
#include "clouds/shapes/ground_grid.glsl"
#include "render/clouds/media/grown_clouds.hpp#GrownCloud"
#include "render/clouds/media/grown_clouds.hpp#GrownUniforms"

uniform sampler3D grown_fields;

struct InGrown {
    float depth;
    float tearing;
    vec3 offset;  // from the centre of its box, in its own axes
    int cloud;
};

void keep_deeper(inout InGrown deepest, GrownCloud cloud, int index, SamplePoint at) {
    vec3 offset = vec3(at.p.x, at.altitude, at.p.z) - cloud.centre;
    offset.xz = vec2(dot(offset.xz, cloud.right), cloud.right.x * offset.z - cloud.right.y * offset.x);
    vec3 within = clamp(offset, -cloud.half_size, cloud.half_size);
    vec2 field = textureLod(grown_fields, cloud.centre_uv + within * cloud.to_uv, 0.0).rg * 2.0 - 1.0;
    float depth = field.r * cloud.depth_scale - cloud.shrinkage;
    depth = within == offset ? depth : -length(vec4(offset - within, depth));
    if (GROWN_ARE_CLEARED == 1) depth = min(depth, outside_holes(at.p, at.altitude, cloud.first_clearing));
    if (depth > deepest.depth) deepest = InGrown(depth, field.g, offset, index);
}

InGrown deepest_grown(SamplePoint at, out GrownCloud cloud) {
    InGrown deepest = InGrown(-NEVER, 0.0, vec3(0.0), 0);
#if FEW_GROWN > 0
    for (int i = 0; i < FEW_GROWN; ++i) keep_deeper(deepest, hoisted_few_grown[i], i, at);
    cloud = hoisted_few_grown[0];
    for (int i = 1; i < FEW_GROWN; ++i) {
        if (deepest.cloud == i) cloud = hoisted_few_grown[i];
    }
#else
    float outside;
    int index = ground_cell_at(grown_grid, at.p.xz, outside);
    deepest = InGrown(-length(vec2(grown_cloud_at(index).to_others, outside)), 0.0, vec3(0.0), index);
    do {
        cloud = grown_cloud_at(index);
        keep_deeper(deepest, cloud, index, at);
        index = cloud.next;
    } while (index != 0);
    cloud = grown_cloud_at(deepest.cloud);
#endif
    return deepest;
}

// All were chosen by eye. Lengths are in noise tiles, and pairs are for crisp cloud and for torn.
Surface grown_surface(GrownCloud cloud, InGrown inside, float above_base) {
    const float LEAST_TORN = 0.08;
    const vec2 TORN_FROM = vec2(-0.35, 0.95);
    const vec2 SHREDDED_FROM = vec2(1.2, 2.2);
    const float SHRED_DEPTH = 0.012;  // no part of a shred is deeper, so noise tears right through it
    const float SHRED_GAPS = 0.03;
    const float SHRED_DENSITY = 0.35;
    const float FIELD_TEARING = 1.7;
    const vec2 PAINTED = vec2(0.75, 1.0);  // only paint takes the field so far, and that adds the next
    const float PAINT_TEARING = 0.9;
    const float TORN_PATCHES = 1.6;
    const float SHAPE_REPEATS = 2.0;
    const vec2 FOLDS = vec2(0.018, 0.09);
    const vec2 SLOPES = vec2(1.0, 0.65);  // the less it is, the farther noise carries the surface
    const vec2 RELIEFS = vec2(0.62, 0.95);
    const float MOTTLING = 4.0;
    const vec2 EDGES = vec2(0.0025, 0.011);
    const float LACE = 0.007;  // a torn surface stands this far out, since its rim is faint
    const float FLAT_HEIGHT = 0.035;
    const float BASE_RELIEF = 0.45;
    const vec2 WHOLE_DEPTHS = vec2(0.002, 0.04);
    const float THINNEST_DEPTH = -0.012;
    const vec2 THINNEST = vec2(0.2, 0.1);
    const float BASE_DENSITY = 0.55;
    vec3 in_noise = grown_noise_tilt * inside.offset * cloud.per_noise_size;
    vec4 shape =
        shape_at(SHAPE_REPEATS * (in_noise + cloud.shape_origin), SHAPE_REPEATS * cloud.lap * grown_noise_tilt[1]);
    float tearing = FIELD_TEARING * inside.tearing + PAINT_TEARING * ramp(PAINTED.x, PAINTED.y, inside.tearing) +
                    cloud.tearing + TORN_PATCHES * shape.g;
    float torn = mix(LEAST_TORN, 1.0, smooth_ramp(TORN_FROM.x, TORN_FROM.y, tearing));
    float shredded = square(ramp(SHREDDED_FROM.x, SHREDDED_FROM.y, tearing));
    float risen = saturate(above_base * cloud.per_noise_size / FLAT_HEIGHT);
    float relief = cloud.relief * mix(BASE_RELIEF, 1.0, risen);
    float hollowed = inside.depth / (1.0 + shredded * max(inside.depth, 0.0) * cloud.per_noise_size / SHRED_DEPTH) -
                     shredded * SHRED_GAPS * cloud.noise_size;
    float depth = hollowed * mix(SLOPES.x, SLOPES.y, torn * risen) +
                  relief * cloud.noise_size * mix(FOLDS.x * shape.r, FOLDS.y * shape.g, torn) +
                  LACE * torn * cloud.noise_size;

    float whole = ramp(THINNEST_DEPTH, mix(WHOLE_DEPTHS.x, WHOLE_DEPTHS.y, torn), depth * cloud.per_noise_size);
    float thinnest = mix(THINNEST.x, THINNEST.y * square(min(USUAL_NOISE_SIZE_M * cloud.per_noise_size, 1.0)), torn);
    float density = min(mix(thinnest, 1.0, whole * whole) * exp2(torn * MOTTLING * shape.g * (1.0 - whole)), 1.0) *
                    mix(BASE_DENSITY, 1.0, risen) * mix(1.0, SHRED_DENSITY, shredded) *
                    mix(1.0, cloud.peak_density, ramp(TALL_TOPS_M.x, TALL_TOPS_M.y, above_base));
    return Surface(depth, cloud.extinction * density, torn, relief * mix(RELIEFS.x, RELIEFS.y, torn),
                   cloud.noise_size * mix(EDGES.x, EDGES.y, torn * torn),
                   detail_place(in_noise, cloud.detail_origin, shape));
}

MediumSample grown_medium(int index, SamplePoint at, int level) {
    const float NOISE_REACH = 0.055;  // in noise tiles, as are the next two
    const float WIDEST_EDGE = 0.03;
    const vec2 LONGEST_STRIDES = vec2(0.04, 0.025);  // for a ray, and for the shadows
    const float TIGHT_BOUND = 0.5;                   // so a skip may go only this much of the usual way past it
    const vec2 TRUSTS = vec2(0.75);                  // its depth is nearer to a true distance than a layer's is
    const float FRAYING = 0.6;
    GrownCloud cloud;
    InGrown inside = deepest_grown(at, cloud);
    float clearance = -inside.depth - NOISE_REACH * cloud.noise_size;
    float stride = level == COARSE
                       ? LONGEST_STRIDES.y * cloud.noise_size
                       : min(stride_for(at, cloud.near_stride, NEVER), LONGEST_STRIDES.x * cloud.noise_size);
    if (level == BOUND) return medium_sample(0.0, clearance, TIGHT_BOUND * stride);

    Detail detail = Detail(cloud.noise_size / DETAIL_REPEATS, cloud.per_noise_size * DETAIL_REPEATS,
                           DETAIL_REPEATS * DETAIL_RISE * cloud.lap * grown_noise_tilt[1], FRAYING,
                           WIDEST_EDGE * cloud.noise_size, TRUSTS);
    MediumSample found =
        erode(grown_surface(cloud, inside, at.altitude - cloud.base), detail, at, level, clearance, stride);
    found.body.albedo_excess = ALBEDO_VARIES == 1 ? cloud.albedo_excess : 0.0;
    return found;
}
