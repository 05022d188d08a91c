// Gives sharp fog volumes in real time the outlines that they have in a final picture, and stops them at the surface in
// each pixel. Their optical depth comes from the pixel's own chords. The froxels give what changes slowly: their light,
// and what their masks and soft clearings leave of that depth.
// In:  the volumes, the froxels' layers from layers.glsl, and the scene's distances.
// Out: the fog's light and transmittance, up to the scene.
#include "gl/hoist_uniforms.glsl"
#include "fog/apply.glsl"
#include "fog/volumes.glsl"
#include "frame/planar_reflection.glsl"
#include "gl/texels.glsl"

uniform sampler2D scene_distance_texels;
uniform sampler3D base_layer;
uniform sampler3D volume_layer;
uniform sampler3D volume_depths;
in vec2 uv;
in vec3 jittered_ray;
in vec3 centre_ray;
layout(location = 0) out vec4 fog_pixel;

struct Chords {
    // Of the last four volumes, which a later one may still clear.
    vec4 starts;
    vec4 ends;
    vec4 depths;
    float earlier_depth;
    float cleared_depth;  // of the base
    // Sums, weighted toward the volumes that show most.
    vec2 distances;  // and the weights
    vec3 albedo;
    vec3 emission;
    float mask;
};

// By Gauss's rule.
float mean_fade(FogVolume volume, Solid solid, vec3 direction, vec2 chord) {
    const vec2 POINTS = vec2(0.17, 0.4306);
    const vec2 WEIGHTS = vec2(0.3261, 0.1739);
    float middle = 0.5 * (chord.x + chord.y);
    vec3 unit = to_unit_space(solid, camera_position() + direction * middle - solid.centre);
    vec3 run = to_unit_space(solid, direction * (chord.y - chord.x));
    float sum = 0.0;
    for (int i = 0; i < 4; ++i) {
        float place = i < 2 ? POINTS[i] : -POINTS[i - 2];
        sum += WEIGHTS[i & 1] * edge_fade_at(volume, solid, unit + run * place) *
               distance_fade_at(volume, middle + (chord.y - chord.x) * place);
    }
    return sum;
}

void add_chord(inout Chords chords, FogVolume volume, vec3 direction, vec2 span) {
    Solid solid = solid_of(volume);
    vec2 chord = clamp(solid_crossings(solid, camera_position(), direction), span.x, span.y);
    chord.y = volume.is_outlined ? max(chord.y, chord.x) : chord.x;
    float run = chord.y - chord.x;
    float fade = mean_fade(volume, solid, direction, chord);
    float depth = fade * volume.extinction * run;
#if CLEARING_VOLUMES
    vec4 overlaps = max(min(chords.ends, chord.y) - max(chords.starts, chord.x), 0.0);
    vec4 shared_depths = chords.depths * overlaps / (chords.ends - chords.starts + 1e-9);
    float base = total_to(base_layer, uv, direction, chord.y).a - total_to(base_layer, uv, direction, chord.x).a;
    float below = (dot(shared_depths, vec4(1.0)) + base) / (run + 1e-9);
    vec2 parts = blend_parts(volume, below, 1.0);
    float cleared = fade * (1.0 - parts.x);
    chords.depths -= cleared * shared_depths;
    chords.cleared_depth += cleared * usual_mask(volume) * base;
    depth *= parts.y;
#endif
    if (depth > 0.0) {
        chords.earlier_depth += chords.depths.w;
        chords.starts = vec4(chord.x, chords.starts.xyz);
        chords.ends = vec4(chord.y, chords.ends.xyz);
        chords.depths = vec4(depth, chords.depths.xyz);
    }
    float t = chord.x + run / (2.0 + depth);
    float weight = depth / ((1.0 + depth) * (t + 1e-3));
    chords.distances += weight * vec2(t, 1.0);
    chords.albedo += weight * volume.albedo;
    chords.emission += weight * volume.emission;
    chords.mask += weight * usual_mask(volume);
}

void main() {
    float t = texel_at(scene_distance_texels, uv).r;
    // Open sky has no TAA to average a jitter.
    vec3 direction = normalize(t < NEVER ? jittered_ray : centre_ray);
    Chords chords = Chords(vec4(0.0), vec4(0.0), vec4(0.0), 0.0, 0.0, vec2(0.0), vec3(0.0), vec3(0.0), 0.0);
    ClusterTile tile = cluster_tile(uv);
    vec2 span = vec2(min(ray_start(direction), t), t);
    int item = tile.first_volume;
    if (item < tile.end) do
            add_chord(chords, fog_volume_at(cluster_item(item).index), direction, span);
        while (++item < tile.end);
    float per_weight = 1.0 / (chords.distances.y + 1e-30);

    // The volumes are one layer, at their mean distance in the base.
    vec4 whole = total_to(base_layer, uv, direction, t);
    vec4 front = total_to(base_layer, uv, direction, chords.distances.x * per_weight);
    float kept = max(1.0 - chords.cleared_depth / (whole.a + 1e-12), 0.0);
    vec2 covered = vec2(opacity(kept * min(front.a, whole.a)), opacity(kept * whole.a));
    vec3 in_front = front.rgb * covered.x;
    vec3 behind = max(whole.rgb * covered.y - in_front, 0.0);

    // The slice that holds the surface counts whole. A volume that slips between the columns takes the light round it.
    const float UNSEEN = 1e-4;
    vec3 at = vec3(uv, (min(distance_to_depth(t) * froxel_grid.z, froxel_grid.z - 1.0) + 0.5) / (froxel_grid.z + 1.0));
    vec4 light = textureLod(volume_layer, at, 0.0) +
                 UNSEEN * vec4((front.rgb * chords.albedo + chords.emission) * per_weight, 1.0);
    vec2 depths = textureLod(volume_depths, at - vec3(0.0, 0.0, 1.0 / (froxel_grid.z + 1.0)), 0.0).rg +
                  UNSEEN * vec2(chords.mask * per_weight, 1.0);
    float own = opacity((chords.earlier_depth + dot(chords.depths, vec4(1.0))) * depths.x / depths.y);
    vec3 color = in_front + mix(behind, (1.0 - covered.x) * light.rgb / light.a, own);
    fog_pixel = vec4(min(color, HALF_FLOAT_MAX), (1.0 - covered.y) * (1.0 - own));
}
