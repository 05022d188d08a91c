// The key light's illuminance where the camera is, before any cloud.
#include "lib/view.glsl"
#include "sky/lights.glsl"

layout(location = 0) out vec4 illuminance;

void main() { illuminance = vec4(key_light_at(camera_position(), view.altitude), 0.0); }
