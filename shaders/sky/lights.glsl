// The sun and the moon.
#include "sky/tables.glsl"

struct DistantLight {
    vec3 direction;  // toward it
    vec3 illuminance;
};
uniform DistantLight sun_light;
uniform DistantLight moon_light;
uniform DistantLight key_light;  // whichever of the two casts shadows
uniform float key_share;         // of its full strength: 0 as one hands over to the other

// The key light's illuminance at a point, after the air and the planet but before any other shadow.
vec3 key_light_at(vec3 p, float altitude) {
    return key_light.illuminance * transmittance_to_space(altitude, dot(up_at(p, altitude), key_light.direction));
}
