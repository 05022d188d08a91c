// The G-buffer of props and models. Albedo: its square root in rgb, and a bulb's glow in a. Normal: in rgb, and 1 in a
// for foliage. With models there are two more. PBR: roughness, metalness, openness, and 1 on a model. Emission.
const float GLOW_STOPS = 16.0;

float encode_glow(float luminance) { return log2(1.0 + luminance) / GLOW_STOPS; }
float decode_glow(float stored) { return exp2(stored * GLOW_STOPS) - 1.0; }
