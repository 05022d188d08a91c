// Every fitted constant of the fog's light. `virga_fit fog` writes their values; see docs/accuracy.md.

// The key light and the sky. See source.glsl.
const float FOG_ROUNDED_MU = 0.263;      // a volume is lit more squarely than level fog is
const float FOG_LEVEL_GAIN = 0.542;      // of the slab's diffuse light, in level fog
const float FOG_ROUNDED_GAIN = 2.061;    // and in a volume
const float FOG_THIN_GAIN = 0.442;       // a thin slab is brightest along itself, which two streams cannot show
const float FOG_THIN_DEPTH = 3.476;      // in transport lengths
const float FOG_ISOTROPIC_GAIN = 0.386;  // more, the less the fog scatters forward
const float FOG_BANK_DEPTH = 1.037;      // in their widths
const float FOG_BANK_SHADING = 0.559;    // by the bank toward the light
const float FOG_BANK_FACING = 1.109;     // of a slope in the fog's top
const float FOG_FORWARD_GAIN = 21.568;   // of light that has scattered, but still runs about with the beam
const float FOG_ROUNDED_FORWARD_GAIN = 16.154;
const float FOG_BACKWARD_LOSS = 5.466;
const float FOG_LEANING_REACH = 0.209;    // how deep that light gets
const float FOG_LEANING_BLUR = 2.049;     // how many more scatterings it has had
const float FOG_ABSORBING_DEPTH = 2.338;  // a slab must be about this deep for absorption to tell in full
const float FOG_GROUND_SHARE = 0.034;     // of the ambient light
const float FOG_VOLUME_SHADE = 0.201;     // of the sky's light

// Lamps. See lamp_beams.glsl.
const float FOG_ONWARD_SHARE = 0.504;       // of the light that fog takes from a beam, that arrives all the same,
const float FOG_ONWARD_ANISOTROPY = 0.240;  // and more for each unit of anisotropy
const float FOG_HALO_GAIN = 0.365;        // for each optical depth to the camera, from light that is turned toward it,
const float FOG_HALO_ANISOTROPY = 0.237;  // and less, as a share, for each unit of anisotropy
