// Measures the key light, for a picture's metadata.
// In:  the key light and the transmittance LUT.
// Out: one texel, with its illuminance at the camera before any cloud.
#include "frame/view.glsl"
#include "sky/lights.glsl"

layout(location = 0) out vec4 illuminance;

void main() { illuminance = vec4(key_light_at(camera_position(), view.altitude), 0.0); }
