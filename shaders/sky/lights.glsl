// The sun and the moon.
#include "sky/luts.glsl"
#include "render/frame/uniforms.hpp#LightUniforms"

// The key light's illuminance at a point, after the air and the planet but before any other shadow.
vec3 key_light_at(vec3 p, float altitude) {
    return key_light.illuminance * transmittance_to_space(altitude, dot(up_at(p, altitude), key_light.direction));
}
