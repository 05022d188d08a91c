// The light that one point of cloud sends toward the camera. docs/clouds.md derives each term.
#include "clouds/ambient/daylight.glsl"
#include "clouds/lighting/diffuse.glsl"
#include "clouds/lightning/lightning.glsl"
#include "clouds/optics/particles.glsl"
#include "sky/night_glow.glsl"
#include "clouds/lighting/heap.glsl"

// The powder effect is from Schneider and Vos (2015).
const float POWDER_FADE = 0.25;              // per optical depth
const vec2 POWDER_ANGLES = vec2(0.7, -0.3);  // the cosines to the light at which it starts, and is full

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

// The key light that has scattered many times in a level sheet. The slab that the cone describes takes some from the
// beam, and the rest comes in from the light volume through its two faces.
float sheet_source(Cone cone, VolumeLight volume, float beyond, float light_mu, float view_mu, float albedo,
                   float unabsorbed) {
    float g = cloud_anisotropy();
    SlabPoint slab =
        SlabPoint(dot(cone.toward, vec3(1.0)), cone.behind, clamp(abs(light_mu), 0.02, 1.0), view_mu * sign(light_mu));
    vec3 normal = vec3(0.0, sign(light_mu), 0.0);
    float from_afar =
        entering_source(slab, stream_of(volume.ahead, -normal), stream_of(volume.behind, normal), g, forward_peak());
    return cloud_diffuse_source(slab, albedo) * exp(-(1.0 - g) * beyond) + from_afar * unabsorbed;
}

// The sky's and the ground's light. What does not come from the one comes from the other.
vec3 ambient_source(vec4 skylight, vec2 xz, float altitude, vec3 up, float view_mu, float upturn, float lumpiness) {
    vec3 above = clear_irradiance(altitude, up);
    // Eddington's mean and linear term, from the two streams. A heap's surface takes more of the stream that it faces.
    float tilt = 0.75 * (cloud_anisotropy() - forward_peak()) / (1.0 - forward_peak()) * view_mu;
    float sky = saturate(0.5 * (skylight.r + skylight.g) +
                         (tilt + HEAP_SKY_FACING * lumpiness * upturn) * (skylight.r - skylight.g));
    vec3 below = skylight.b * clear_upwelling(above, up) / PI + town_glow(xz, altitude);
    return in_heaps(HEAP_AMBIENT, lumpiness) * mix(below, above / PI, sky);
}

// A sheet's probes lie at the ends of the cone, and one that a face has cut short goes on to the node beyond. A heap's
// lie outside its surface and within.
VolumeLight light_from_afar(LitPoint at, VolumeScale scale, float altitude, vec3 up, vec2 reach, float radius,
                            vec3 outward, float lumpiness) {
    vec2 onward = 0.5 * (1.0 - lumpiness) * sign(dot(up, key_light.direction)) * vec2(lessThan(reach, vec2(radius)));
    outward *= lumpiness * HEAP_PROBE * scale.cell;
    vec3 light = (1.0 - lumpiness) * key_light.direction;
    return read_volume(scale, probe_at(at.p, altitude, up, outward, 0.0),
                       probe_at(at.p, altitude, up, light * reach.x + outward, onward.x),
                       probe_at(at.p, altitude, up, -light * reach.y - outward, -onward.y));
}

vec3 cloud_source(LitPoint at, inout Shape shape) {
    float altitude = altitude_of(at.p);
    vec3 up = up_at(at.p, altitude);
    float light_mu = dot(up, key_light.direction);
    float view_mu = dot(up, at.direction);

    VolumeScale scale = volume_scale(at.p);
    float per_metre = (1.0 - cloud_anisotropy()) * at.medium.usual_extinction;
    float lumpiness = lumpiness_at(scale, at.p, altitude);
    // Diffuse light spreads by a transport mean free path, but no lighting shows what is smaller than a pixel.
    float free_path = scale.cell / max(scale.cell * per_metre, 1.0);
    float spread = max(HEAP_SPREAD * free_path, SMOOTHED_PIXELS * at.blur);
    // A level sheet is smooth, so its samples can reach farther: as far up and down, whatever the light's slant. The
    // reach also shapes the sky's light, which must not jump as the sun hands over to the moon.
    float slant = light_mu * key_share;
    float radius = mix(length(vec2(HEAP_REACH * free_path, HEAP_REACH_CELLS * scale.cell)),
                       scale.cell * SHEET_REACH / max(abs(slant), GRAZING_MU), square(square(1.0 - lumpiness)));
    vec2 reach = cone_reach(at.medium, altitude, slant, radius);
    SamplePoint point = SamplePoint(at.p, altitude, at.blur, light_mu, 0.0);
    Cone cone = sample_neighbourhood(point, at.medium.shadow, reach, spread, lumpiness, shape);
    vec2 beyond = depth_beyond(point, at.medium.shadow, reach.x);
    // Under another layer, a probe must not rise through it.
    float rise = dot(shape.outward, up) * (1.0 - exp(-(1.0 - cloud_anisotropy()) * beyond.y));
    float resolved = resolved_share(scale.cell * per_metre);
    VolumeLight volume = light_from_afar(at, scale, altitude, up, reach, radius,
                                         (1.0 - resolved) * (shape.outward - rise * up), lumpiness);

    float cos_angle = dot(at.direction, key_light.direction);
    float unabsorbed = survival(at.entered, at.medium.albedo, cloud_anisotropy());
    float in_sheet = sheet_source(cone, volume, beyond.x + beyond.y, light_mu, view_mu, at.medium.albedo, unabsorbed);
    float nearby = nearby_source(cone, shape, beyond, at.entered, cos_angle) *
                   survival(at.entered + dot(cone.toward, vec3(1.0)), at.medium.albedo, cloud_anisotropy());
    float in_heap = mix(nearby + unabsorbed * afar_source(volume, shape, at.direction),
                        unabsorbed * resolved_source(volume, cone, beyond, at.direction), resolved);
    float diffuse = mix(in_sheet, in_heap, lumpiness);

    float thinning = 1.0 - at.medium.albedo * forward_peak();
    // Light goes round white lumps, but not through dark ones.
    float white_lumps = lumpiness * at.medium.albedo;
    vec2 toward = vec2(cone.toward.x * in_heaps(HEAP_BEAM_NEAR, white_lumps), beyond.y) +
                  vec2(cone.toward.y + cone.toward.z, beyond.x) * in_heaps(HEAP_BEAM, white_lumps);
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
    vec3 ambient =
        ambient_source(volume.skylight, at.p.xz, altitude, up, view_mu, dot(shape.outward, up), lumpiness) * unabsorbed;
    return at.medium.albedo * (key + clouds.ambient * ambient + lightning_source(at.p, at.direction));
}
