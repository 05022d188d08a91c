// What the march hands to the lighting: a few points on each ray, the nearest first, each of which stands for a share
// of its pixel. Light costs far more than density, so it is found at these alone.
#include "lib/rounding.glsl"
#include "clouds/march/rays.glsl"
// Its block comes after the view's: in the other order, Mesa 22's lavapipe crashes on a volume's march.
#include "clouds/density/media.glsl"

const float SPENT = 0.03;  // the transmittance at which a ray stops

struct LitPoint {
    float t;
    float share;
    float entered;  // optical depth since the ray entered this cloud
    float slot;     // of the densest medium
    float albedo;
};

// Each ray has a square of texels, with a row for each point. The march writes its place, in which the distance is
// split in two, and its medium, unless the stratum has only one. cone.frag writes the rest.
layout(rgba16f) uniform image2D lit_points;
const int POINT_PLACE = 0;
const int POINT_MEDIUM = 1;
const int POINT_CONE = 2;
const int POINT_SHAPE = 3;
const float DISTANCE_UNIT = 1024.0;

bool media_differ() { return !is_lone(CLOUD_SLOTS) || ALBEDO_VARIES == 1; }

ivec2 point_texel(int index, int part) { return MOST_LIT_POINTS * ivec2(gl_FragCoord.xy) + ivec2(part, index); }

void store_part(int index, int part, vec4 values) {
    imageStore(lit_points, point_texel(index, part), nearest_half(min(values, HALF_FLOAT_MAX)));
}

vec4 load_part(int index, int part) { return imageLoad(lit_points, point_texel(index, part)); }

// Until they are interleaved, the points that are marched apart lie where the cones will.
int first_part(bool is_apart) { return is_apart ? POINT_CONE : POINT_PLACE; }

void store_point(int index, LitPoint point, bool is_apart) {
    float units = nearest_half(vec4(point.t / DISTANCE_UNIT)).x;
    store_part(index, first_part(is_apart), vec4(units, point.t - DISTANCE_UNIT * units, point.share, point.entered));
    if (media_differ())
        store_part(index, first_part(is_apart) + POINT_MEDIUM,
                   vec4(point.slot, saturate(1.0 - point.albedo), 0.0, 0.0));
}

LitPoint lit_point(int index, bool is_apart) {
    vec4 place = load_part(index, first_part(is_apart));
    vec2 medium = media_differ() ? load_part(index, first_part(is_apart) + POINT_MEDIUM).xy : vec2(0.0);
    return LitPoint(DISTANCE_UNIT * place.x + place.y, place.z, place.w, medium.x, 1.0 - medium.y);
}

LitPoint lit_point(int index) { return lit_point(index, false); }

uniform sampler2D lower_light;
uniform bool is_lowest;

// A ray meets the lower strata only while it is under this one: first of all, or else in the gap or at the end.
struct LowerStrata {
    float transmittance;
    float t;
};

LowerStrata lower_strata(CloudRay ray) {
    ivec2 texel = first_ray + ivec2(gl_FragCoord.xy);
    float gap = shell_span(view.altitude, ray.direction.y, media_shell.x, media_shell.y, ray.limit).gap_start;
    return LowerStrata(is_lowest ? 1.0 : texelFetch(lower_light, texel, 0).a,
                       view.altitude < media_shell.x ? 0.0 : gap);
}

float transmittance_before(LowerStrata lower, float t) { return t > lower.t ? lower.transmittance : 1.0; }
