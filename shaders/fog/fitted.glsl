// Every fitted constant of the fog's light. `virga_fit fog` writes their values; see docs/accuracy.md.

// The slab's diffuse light. See source.glsl.
const float FOG_THIN_DEPTH = 1.458;  // in transport lengths
const float FOG_THIN_SLANT_GAIN = 0.027;
const float FOG_THIN_ISOTROPIC_GAIN = 0.210;
const float FOG_THIN_LOSS = 0.142;
const float FOG_ROUNDED_GAIN = 0.924;
const float FOG_ABSORBING_DEPTH = 3.280;  // a slab must be about this deep for absorption to tell in full

// Light that has scattered, but still leans with the beam.
const float FOG_LEANING_REACH = 0.058;
const float FOG_LEANING_BLUR = 1.393;  // how many more scatterings it has had
const float FOG_FORWARD_GAIN = 5.257;
const float FOG_ROUNDED_FORWARD_GAIN = 5.423;
const float FOG_BACKWARD_LOSS = 1.142;

// Banks.
const float FOG_BANK_DEPTH = 2.057;          // in their widths
const float FOG_BANK_FACING = 0.405;         // of a slope in the fog's top
const float FOG_SUNWARD_THICKENING = 0.014;  // the shares of the bank toward the light
const float FOG_SUNWARD_LIFT = 1.375;

// The sky's light.
const float FOG_BRIGHT_SIDE = 0.413;
const float FOG_DARK_SIDE = 0.574;
const float FOG_HORIZON_GLOW = 0.144;
const float FOG_GROUND_SHARE = 0.201;
const float FOG_VOLUME_SHADE = 0.023;

// Lamps. See lamp_beams.glsl.
const float FOG_ONWARD_SHARE = 0.472;       // of the light that fog takes from a beam, that arrives all the same,
const float FOG_ONWARD_ANISOTROPY = 0.200;  // and more for each unit of anisotropy
const float FOG_HALO_GAIN = 0.415;        // for each optical depth to the camera, from light that is turned toward it,
const float FOG_HALO_ANISOTROPY = 0.249;  // and less, as a share, for each unit of anisotropy
