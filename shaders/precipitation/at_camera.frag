// Samples one layer's rain or snow at the camera.
// In:  that layer's media.
// Out: to be added up over the layers. r, g: rain and snow, as shares of the heaviest. b: above 0 if any is near.
#include "clouds/density/media_set.glsl"
#include "frame/view.glsl"

layout(location = 0) out vec4 falling;

void main() {
    const int AROUND = 12;
    const float AROUND_M = 200.0;
    const float LULLS = 0.5;  // how far the drops follow the curtains in the shafts
    falling = vec4(0.0, 0.0, 0.0, 1.0);
#if RAIN_SLOTS != 0
    SamplePoint at = point_off_ray(camera_position(), 0.0);
    float mean = sample_media(RAIN_SLOTS, at, COARSE, 0.0).extinction;
    float share = mix(mean, sample_media(RAIN_SLOTS, at, FULL, 0.0).extinction, LULLS) / first_rain().peak_extinction;
    falling.rgb =
        share * (layers[0].precipitation_kind == PRECIPITATION_KIND_SNOW ? vec3(0.0, 1.0, 1.0) : vec3(1.0, 0.0, 1.0));
    for (int i = 0; i < AROUND; ++i)
        falling.b +=
            sample_media(RAIN_SLOTS, point_off_ray(at.p + AROUND_M * sphere_point(i, AROUND), 0.0), COARSE, 0.0)
                .extinction;
#endif
}
