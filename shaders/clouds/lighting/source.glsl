// The light that one point of cloud sends toward the camera. docs/clouds.md derives each term.
#include "clouds/ambient/daylight.glsl"
#include "clouds/lighting/diffuse.glsl"
#include "clouds/lightning/lightning.glsl"
#include "clouds/lighting/neighbourhood.glsl"
#include "clouds/optics/particles.glsl"
#include "clouds/light_volume/lookup.glsl"
#include "sky/night_glow.glsl"

// The powder effect is from Schneider and Vos (2015).
const float POWDER_FADE = 0.25;              // per optical depth
const vec2 POWDER_ANGLES = vec2(0.7, -0.3);  // the cosines to the light at which it starts, and is full

// How much more sky a surface sees as it turns up. A fit takes about twice this, which marbles shaded cloud with blue.
const float SKY_RELIEF = 0.9;

// Even in shade, a lump is brighter on the light's side. The fit's blocks are too large to see it, so it is set by eye.
const float SHADE_RELIEF = 0.55;

// The heaps were fitted among neighbours, which light their shaded sides. A cloud that stands alone is darker there.
const float LONE_SHADE = 0.35;

const float SHEET_REACH = 3.0;  // cells
const float GRAZING_MU = 0.1;

// Where the march wants the light.
struct LitPoint {
    vec3 p;
    vec3 direction;  // of the ray
    float blur;      // the width of a pixel there
    Medium medium;   // the densest there
    float entered;   // optical depth since the ray entered this cloud
};

// The beam, scattered once out of its forward peak. Each scattering within the peak, on the way in or out, has blurred
// it: light passes from octave to octave (Wrenninge et al. 2013), each with a wider phase function.
float beam_phase(float cos_angle, float optical_depth) {
    const int MOST_OCTAVES = 4;
    vec3 scale = vec3(1.0);  // extinction, contribution, anisotropy
    float counted = 0.0;
    float phase = 0.0;
    for (int i = 0; i < MOST_OCTAVES; ++i) {
        float not_passed = i + 1 < clouds.octaves.count ? exp(-scale.x * forward_peak() * optical_depth) : 1.0;
        phase += (not_passed - counted) * scale.y * cloud_phase(cos_angle, scale.z);
        counted = not_passed;
        scale *= vec3(clouds.octaves.extinction, clouds.octaves.contribution, clouds.octaves.anisotropy);
    }
    return phase;
}

// A value that is fitted for heaps, and is 1 in a level sheet.
float in_heaps(float fitted, float lumpiness) { return mix(1.0, fitted, lumpiness); }

// The slab that stands for the neighbourhood. In a level sheet it is that sheet; a heap's faces the light more
// squarely.
SlabPoint equivalent_slab(Neighbourhood near, float light_mu, float view_mu, float lumpiness) {
    float toward =
        dot(near.toward, mix(vec3(1.0), vec3(HEAP_POINT_NEAR, HEAP_POINT_MIDDLE, HEAP_POINT_FAR), lumpiness));
    float behind = near.behind * in_heaps(HEAP_POINT_BEHIND, lumpiness);
    float shaded = (toward - behind) / (toward + behind + 1.0);
    return SlabPoint(toward, behind, clamp(mix(abs(light_mu), HEAP_POINT_LIGHT_MU, lumpiness), 0.02, 1.0),
                     mix(view_mu * sign(light_mu), HEAP_POINT_VIEW_MU * shaded, lumpiness));
}

// The key light that has scattered many times. The slab takes it from the beam. The rest comes from the volume: in
// a sheet through the slab's two faces, and in a heap from all round, as the volume has it at the point.
float diffuse_key(LitPoint at, SlabPoint slab, VolumeLight volume, float light_mu, float beyond, vec2 slopes) {
    float g = cloud_anisotropy();
    float lumpiness = volume.skylight.a;
    float beam = exp(-(1.0 - g) * beyond * in_heaps(HEAP_POINT_MAP, lumpiness));
    float from_beam = cloud_diffuse_source(slab, at.medium.albedo) * beam *
                      in_heaps(HEAP_POINT_GAIN * max(1.0 + HEAP_POINT_RELIEF * slopes.x, 0.0) /
                                   (1.0 + HEAP_POINT_SIDE_LEAK * slab.toward),
                               lumpiness);

    vec3 normal = vec3(0.0, sign(light_mu), 0.0);
    float lit_face = stream_of(volume.ahead, -normal);
    float other_face = stream_of(volume.behind, normal);
    float in_heap = stream_of(volume.sunlight, -HEAP_POINT_FLOW * at.direction) *
                    mix(HEAP_POINT_SHADED, HEAP_POINT_LIT, beam * beam_left(slab, g)) *
                    max(1.0 + HEAP_POINT_AFAR_UPTURN * slopes.y + SHADE_RELIEF * (slopes.x - slopes.y * light_mu), 0.0);
    float from_afar = mix(entering_source(slab, lit_face, other_face, g, forward_peak()), in_heap, lumpiness);
    return from_beam + from_afar * survival(at.entered, at.medium.albedo, g);
}

// The sky's and the ground's light. What does not come from the one comes from the other.
vec3 ambient_source(vec4 skylight, vec2 xz, float altitude, vec3 up, float view_mu, float upturn) {
    vec3 above = clear_irradiance(altitude, up);
    float g = cloud_anisotropy();
    // Eddington's mean and linear term, from the two streams.
    float sky = 0.5 * (skylight.r + skylight.g) +
                0.75 * (g - forward_peak()) / (1.0 - forward_peak()) * view_mu * (skylight.r - skylight.g);
    sky = saturate(sky * (1.0 + SKY_RELIEF * skylight.a * upturn * (1.0 - sky)));
    return in_heaps(HEAP_POINT_SKY, skylight.a) * sky * above / PI +
           in_heaps(HEAP_POINT_GROUND, skylight.a) * (1.0 - sky) *
               (skylight.b * clear_upwelling(above, up) / PI + town_glow(xz, altitude));
}

vec3 cloud_source(LitPoint at, inout vec2 slopes) {
    float altitude = altitude_of(at.p);
    vec3 up = up_at(at.p, altitude);
    float light_mu = dot(up, key_light.direction);
    float view_mu = dot(up, at.direction);

    VolumeScale scale = volume_scale(at.p);
    // A level sheet is smooth, so its samples can reach farther: as far up and down, whatever the light's slant.
    float levelness = square(square(1.0 - lumpiness_at(scale, at.p, altitude)));
    // The reach also scales the sky's relief, which must not jump as the sun hands over to the moon.
    float slant = light_mu * key_share;
    float radius = scale.cell * mix(HEAP_POINT_REACH, SHEET_REACH / max(abs(slant), GRAZING_MU), levelness);
    vec2 reach = neighbourhood_reach(at.medium, altitude, slant, radius);
    Neighbourhood near =
        sample_neighbourhood(SamplePoint(at.p, altitude, at.blur, 1.0, 0.0), at.medium.shadow, reach, slopes);
    float beyond = depth_beyond(at.p, at.medium.shadow, reach.x);
    VolumeLight volume =
        read_volume(scale, at.p, altitude, key_light.direction, light_mu, reach, lessThan(reach, vec2(radius)));
    float lumpiness = volume.skylight.a;
    float diffuse =
        diffuse_key(at, equivalent_slab(near, light_mu, view_mu, lumpiness), volume, light_mu, beyond, slopes);

    float cos_angle = dot(at.direction, key_light.direction);
    float thinning = 1.0 - at.medium.albedo * forward_peak();
    vec2 toward = vec2(dot(near.toward, vec3(1.0)) * in_heaps(HEAP_POINT_BEAM, lumpiness),
                       beyond * in_heaps(HEAP_POINT_BEAM_MAP, lumpiness));
    float crossed = toward.x + toward.y + at.entered;
    float beam =
        beam_phase(cos_angle, crossed) * exp(-thinning * toward.x - (1.0 - forward_peak()) * toward.y) / thinning;
    float powder =
        1.0 - clouds.powder * ramp(POWDER_ANGLES.x, POWDER_ANGLES.y, cos_angle) * exp(-POWDER_FADE * crossed);

    vec3 scattered = vec3(beam + clouds.diffusion * diffuse);
#if SHOWS_PARTICLES
    // Only light that has not been turned at all, on its way in or out, keeps so sharp a pattern.
    float sharp = exp(-toward.x - toward.y - forward_peak() * at.entered) / thinning;
    scattered = max(scattered + sharp * phase_excess(at.medium.particles, at.direction, up), 0.0);
#endif
    vec3 key = key_light_at(at.p, altitude) * scattered * powder;
    vec3 ambient = ambient_source(volume.skylight, at.p.xz, altitude, up, view_mu, slopes.y) *
                   survival(at.entered, at.medium.albedo, cloud_anisotropy());
    return at.medium.albedo * (key + clouds.ambient * ambient + lightning_source(at.p, at.direction));
}
