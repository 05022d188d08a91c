// Samples the cloud round each lit point. It is all that the lighting learns of the media's forms.
// In:  the lit points, the stratum's media, and the light volume's lumpiness.
// Out: beside each point, its Cone, its lumpiness and its Shape.
#include "gl/hoist_uniforms.glsl"
#include "clouds/lighting/cone.glsl"
#include "clouds/march/lit_points.glsl"

uniform sampler2D totals_texels;

layout(early_fragment_tests) in;

const float SAME_CLOUD = 0.025;  // points that are nearer than this share of their distance have one shape

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec3 direction = cloud_ray(first_ray + texel).direction;
    int count = int(texel_at(totals_texels, texel).r);
    float previous_t = 0.0;
    Shape shape = Shape(vec3(0.0), 0.0);
    int i = 0;
    if (count > 0) do {
            LitPoint point = lit_point(i);
            if (APART_SLOTS != 0 && !has_slot(MARCHED_SLOTS, int(point.slot))) continue;
            SamplePoint at = point_on_ray(direction, point.t);
            Medium own = medium_in_slot(point.slot);
            VolumeScale scale = volume_scale(at.p);
            float lumpiness = volume_at(SKYLIGHT, scale, at.p, at.altitude, 0.0).a;
            bool finds_shape = point.t - previous_t > SAME_CLOUD * point.t;
            Cone cone =
                sample_cone(at, own.shadow, extent_at(at, own, scale, lumpiness), lumpiness, finds_shape, shape);
            store_part(i, POINT_CONE, vec4(cone.toward, cone.behind, lumpiness, 0.0));
            store_part(i, POINT_SHAPE, vec4(shape.outward, shape.enclosure));
            previous_t = point.t;
        } while (++i < count);
}
