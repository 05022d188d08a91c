// The terrain's approach is kept in half floats, so in kilometres. Its margins are far wider than their rounding.
#include "lib/math.glsl"

const float FARTHEST_APPROACH_KM = 6e4;

vec2 encode_approach(vec2 metres) { return min(1e-3 * metres, FARTHEST_APPROACH_KM); }
float decode_approach(float km) { return km < 0.5 * FARTHEST_APPROACH_KM ? 1e3 * km : NEVER; }
