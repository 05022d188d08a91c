// Every fitted constant of the fog's light. `virga_fit fog` writes their values; see docs/accuracy.md.

// The forward peak. See source.glsl.
const float FOG_PEAK_WIDTH = 0.081;

// A volume, as a slab that faces the light.
const float FOG_ROUNDED_VIEW = 0.867;  // the cosine at which it is seen when the light is straight behind it
const float FOG_ROUNDED_BEYOND = 0.536;
const float FOG_ROUNDED_GAIN = 0.479;

// Banks. See medium.glsl.
const float FOG_SUNWARD_FROM = 0.672;  // the share of the light's way in that lies in the point's own bank
const float FOG_FACING_DEPTH = 0.145;  // less than this tells nothing of the top's slope
const float FOG_BANK_LOSS = 0.552;

// The sky's light.
const float FOG_HORIZON_GLOW = 0.050;
const float FOG_ABSORBING_DEPTH = 1.243;  // a slab must be about this deep for absorption to tell in full
const float FOG_GROUND_SHARE = 0.355;

// Lamps. See lamp_beams.glsl.
const float FOG_HALO_GAIN = 0.585;        // for each optical depth to the camera, from light that is turned toward it,
const float FOG_HALO_ANISOTROPY = 0.922;  // and less, as a share, for each unit of anisotropy
