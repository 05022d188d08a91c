// The fog's phase function. The scene's choice is compiled in.
#include "fog/height_fog.glsl"
#include "lib/phase.glsl"

float fog_phase(float cos_angle) {
    if (FOG_PHASE == FOG_PHASE_ISOTROPIC) return ISOTROPIC_PHASE;
    if (FOG_PHASE == FOG_PHASE_RAYLEIGH) return rayleigh_phase(cos_angle);
    if (FOG_PHASE == FOG_PHASE_HENYEY_GREENSTEIN) return henyey_greenstein_phase(cos_angle, fog.anisotropy);
    if (FOG_PHASE == FOG_PHASE_SCHLICK) return schlick_phase(cos_angle, fog.anisotropy);
    if (FOG_PHASE == FOG_PHASE_CORNETTE_SHANKS) return cornette_shanks_phase(cos_angle, fog.anisotropy);
    return droplet_phase(cos_angle, fog.droplet_size);
}
