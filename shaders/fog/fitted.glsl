// Every fitted constant of the fog's light. `virga_fit fog` writes their values; see docs/accuracy.md.

// The key light and the sky. See source.glsl.
const float FOG_ROUNDED_MU = 0.288;     // a volume is lit more squarely than level fog is
const float FOG_LEVEL_GAIN = 0.838;     // of the slab's diffuse light, in level fog
const float FOG_ROUNDED_GAIN = 2.111;   // and in a volume
const float FOG_THIN_GAIN = 0.267;      // a thin slab is brightest along itself, which two streams cannot show
const float FOG_THIN_DEPTH = 2.811;     // in transport lengths
const float FOG_FORWARD_GAIN = 13.499;  // of light that has scattered, but still runs about with the beam
const float FOG_ROUNDED_FORWARD_GAIN = 7.381;
const float FOG_BACKWARD_LOSS = 4.261;
const float FOG_LEANING_REACH = 0.276;    // how deep that light gets
const float FOG_LEANING_BLUR = 1.583;     // how many more scatterings it has had
const float FOG_ABSORBING_DEPTH = 2.518;  // a slab must be about this deep for absorption to tell in full
const float FOG_GROUND_SHARE = 0.047;     // of the ambient light
const float FOG_VOLUME_SHADE = 0.263;     // of the sky's light

// Lamps. See lamp_beams.glsl.
const float FOG_ONWARD_SHARE = 0.507;       // of the light that fog takes from a beam, that arrives all the same,
const float FOG_ONWARD_ANISOTROPY = 0.378;  // and more for each unit of anisotropy
const float FOG_HALO_GAIN = 0.362;        // for each optical depth to the camera, from light that is turned toward it,
const float FOG_HALO_ANISOTROPY = 0.199;  // and less, as a share, for each unit of anisotropy
