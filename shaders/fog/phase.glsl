#include "fog/height_fog.glsl"
#include "lib/phase.glsl"

// FOG_PHASE is in the order of FogPhase.
float fog_phase(float cos_angle) {
    if (FOG_PHASE == 0) return ISOTROPIC_PHASE;
    if (FOG_PHASE == 1) return rayleigh_phase(cos_angle);
    if (FOG_PHASE == 2) return henyey_greenstein_phase(cos_angle, fog.anisotropy);
    if (FOG_PHASE == 3) return schlick_phase(cos_angle, fog.anisotropy);
    if (FOG_PHASE == 4) return cornette_shanks_phase(cos_angle, fog.anisotropy);
    return droplet_phase(cos_angle, fog.droplet_size);
}
