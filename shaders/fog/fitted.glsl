// Every fitted constant of the fog's light. `virga_fit fog` writes their values; see docs/accuracy.md.

// The key light and the sky. See source.glsl.
const float FOG_ROUNDED_MU = 0.550;    // a volume is lit more squarely than level fog is
const float FOG_FORWARD_GAIN = 1.700;  // of light that has scattered, but still runs about with the beam
const float FOG_BACKWARD_LOSS = 0.600;
const float FOG_ABSORBING_DEPTH = 2.000;  // a slab must be about this deep for absorption to tell in full
const float FOG_GROUND_SHARE = 0.250;     // of the ambient light

// Lamps. See lamp_beams.glsl.
const float FOG_ONWARD_SHARE = 0.800;  // of the light that fog takes from a beam, that arrives all the same
const float FOG_HALO_GAIN = 0.350;     // for each optical depth to the camera, from light that is turned toward it
