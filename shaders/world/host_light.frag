// Measures the light at the camera, for a host to light its geometry with.
// In:  the key light, the ambient LUT, and the fog overhead.
// Out: five texels: the key light's illuminance before any cloud, in lux; and the ambient radiance in cd/m2, as the
//      first two bands of real spherical harmonics.
#include "frame/view.glsl"
#include "world/surface_light.glsl"

layout(location = 0) out vec4 light;

void main() {
    const vec2 BANDS = sqrt(vec2(1.0, 3.0) / (4.0 * PI));
    vec3 p = camera_position();
    FogShade fog = fog_shade(view.altitude, key_light.direction.y);
    vec3 above = light_reaching(p, view.altitude).sky;
    vec3 below = ambient_light(AMBIENT_FROM_BELOW, view.altitude) * fog.sky;
    vec3 terms[5] =
        vec3[](key_light_at(p, view.altitude) * fog.direct, 0.5 * (above + below) / BANDS.x,
               0.75 * (above - below) / BANDS.y, ambient_light(AMBIENT_SOUTHWARD, view.altitude) * fog.sky / BANDS.y,
               ambient_light(AMBIENT_EASTWARD, view.altitude) * fog.sky / BANDS.y);
    light = vec4(terms[int(gl_FragCoord.x)] * pre_exposure_cd_m2, 0.0);
}
