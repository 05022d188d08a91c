// Stands a black surface where fog hides the real one. The pass marks it in the mask, so that no other shades it.
// In:  nothing.
// Out: no light.
layout(location = 0) out vec4 radiance;

void main() { radiance = vec4(0.0, 0.0, 0.0, 1.0); }
