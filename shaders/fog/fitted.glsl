// Every fitted constant of the fog's light. `virga_fit fog` writes their values; see docs/accuracy.md.

// The slab's diffuse light. See source.glsl.
const float FOG_THIN_DEPTH = 0.286;  // in transport lengths
const float FOG_THIN_ISOTROPIC_GAIN = 1.778;
const float FOG_THIN_LOSS = 0.669;
const float FOG_FORWARD_PEAK = 0.297;
const float FOG_ROUNDED_GAIN = 1.082;
const float FOG_ABSORBING_DEPTH = 3.704;  // a slab must be about this deep for absorption to tell in full

// Light that has scattered, but still leans with the beam.
const float FOG_LEANING_REACH = 0.228;
const float FOG_LEANING_BLUR = 1.763;   // how many more scatterings it has had
const float FOG_LEANING_ORDER = 2.651;  // the same, for absorption
const float FOG_FORWARD_GAIN = 8.205;
const float FOG_ROUNDED_FORWARD_GAIN = 8.057;
const float FOG_SIDE_LEAN = 0.207;  // per steradian
const float FOG_BACKWARD_LOSS = 0.499;
const float FOG_ROUNDED_BACKWARD_LOSS = 1.943;

// Banks.
const float FOG_BANK_LOSS = 0.666;
const float FOG_BANK_FACING = 0.696;   // of a slope in the fog's top
const float FOG_SUNWARD_LIFT = 1.341;  // the share of the bank toward the light

// The sky's light.
const float FOG_BRIGHT_SIDE = 0.208;
const float FOG_DARK_SIDE = 0.927;
const float FOG_HORIZON_GLOW = 0.178;
const float FOG_GROUND_SHARE = 0.222;

// Lamps. See lamp_beams.glsl.
const float FOG_ONWARD_SHARE = 0.518;       // of the light that fog takes from a beam, that arrives all the same,
const float FOG_ONWARD_ANISOTROPY = 0.133;  // and more for each unit of anisotropy
const float FOG_HALO_GAIN = 0.395;        // for each optical depth to the camera, from light that is turned toward it,
const float FOG_HALO_ANISOTROPY = 0.189;  // and less, as a share, for each unit of anisotropy
