// Every fitted constant of the fog's light. `virga_fit fog` writes their values; see docs/accuracy.md.

// A volume, as a slab that faces the light.
const float FOG_ROUNDED_VIEW = 1.057;  // a gain on the cosine between the ray and the light
const float FOG_ROUNDED_BEYOND = 0.539;
const float FOG_ROUNDED_GAIN = 0.472;

// Banks. See medium.glsl.
const float FOG_NEAR_FROM = 0.617;  // these four are shares of the light's way in
const float FOG_NEAR_BANK = 0.598;
const float FOG_FAR_FROM = 0.825;
const float FOG_FAR_BANK = 1.547;
const float FOG_FACING_DEPTH = 0.514;  // less than this tells nothing of the top's slope
const float FOG_BANK_LOSS = 0.505;

// The sky's light.
const float FOG_HORIZON_GLOW = 0.062;
const float FOG_ABSORBING_DEPTH = 1.351;  // a slab must be about this deep for absorption to tell in full
const float FOG_GROUND_SHARE = 0.351;

// Lamps. See lamp_beams.glsl.
const float FOG_HALO_GAIN = 0.585;        // for each optical depth to the camera, from light that is turned toward it,
const float FOG_HALO_ANISOTROPY = 0.922;  // and less, as a share, for each unit of anisotropy
