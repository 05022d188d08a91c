// The G-buffer of props and models. Albedo: its square root in rgb, and a bulb's glow in a. Normal: in rgb, and 1 in a
// for foliage. With models there are two more. PBR: roughness, metalness, openness, and 1 on a model. Emission. While a
// model moves there is also Motion: the way to where the point was one frame ago, and log2 of its distance. A
// translucent layer has in place of that its distance, or 0, and its cover.
const float GLOW_STOPS = 16.0;

float encode_glow(float luminance) { return log2(1.0 + luminance) / GLOW_STOPS; }
float decode_glow(float stored) { return exp2(stored * GLOW_STOPS) - 1.0; }
