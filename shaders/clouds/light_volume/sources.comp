// Step 2 of solving a cascade: finds the power that each cell scatters out of the key light's beam, per unit of ground
// and of illuminance. A thick cell takes it all near its lit face, and not at its centre, so it hands a share to its
// thinner neighbours on that side.
// In:  the cells from matter.comp, and the clouds' and the terrain's shadow maps.
// Out: rgb: what a cell hands east or west, up or down, and south or north. a: what it keeps.
#include "clouds/shadow/shadow.glsl"

#include "clouds/light_volume/column.glsl"
#include "clouds/light_volume/slices.glsl"
#include "lib/transport.glsl"
#include "terrain/terrain.glsl"

uniform sampler3D matter;
uniform sampler3D matter_texels;
layout(rgba16f) writeonly uniform image3D new_sources;

// Near cells shade each other through the volume, so that together they never take more than the beam holds.
const int SHADING_CELLS = 3;
const float MAP_TRUST = 0.4;
const float WIDEST_ROW = 32.0;     // cells
const float WHOLLY_UNLIKE = 50.0;  // one over the contrast at which two cells no longer make a row

float beam_into_cell(vec3 centre, float crossing, int cells) {
    float depth = 0.0;
    for (int i = 1; i <= cells; ++i) {
        vec3 q = centre + key_light.direction * (float(i) * crossing);
        vec3 at = vec3(cascade_uv(cascade, q.xz), slice_at(altitude_of(q)) / float(slice_count));
        depth += textureLod(matter, at, 0.0).r * crossing / PER_KM;
    }
    float beyond = cloud_optical_depth(centre + key_light.direction * ((float(SHADING_CELLS) + 0.5) * crossing));
    // Those steps may pass over a thin sheet, which the shadow maps never miss.
    // A map of the cell's own layer is only partly trusted, since its cells are thinned.
    float mapped = 0.0;
    for (int i = 0; i < SHADOW_MAPS; ++i) {
        bool is_under = altitude_of(centre) < shadow_frames[i].shell.x;
        mapped +=
            (is_under ? 1.0 : MAP_TRUST) *
            shadow_optical_depth(shadow_frames[i], i, centre + key_light.direction * (is_under ? 0.0 : 0.5 * crossing));
    }
    float per_depth = 1.0 - cloud_anisotropy();
    return exp(-max(depth + per_depth * beyond, per_depth * mapped)) * terrain_visibility(centre, altitude_of(centre));
}

void main() {
    for (int slice = 0; slice < slice_count; ++slice) {
        ivec3 cell = cell_of(slice);
        vec2 own = texel_at(matter_texels, cell).rg / PER_KM + vec2(1e-12, 0.0);
        vec3 centre = point_in_cell(slice, vec3(0.5));
        vec3 light = key_light.direction;
        light.y = dot(up_at(centre, slice_floors[slice]), light);
        ivec3 toward = ivec3(sign(light));
        vec3 others = vec3(texel_at(matter_texels, cell + ivec3(toward.x, 0, 0)).r,
                           texel_at(matter_texels, cell + ivec3(0, 0, toward.y)).r,
                           texel_at(matter_texels, cell + ivec3(0, toward.z, 0)).r) /
                      PER_KM;
        // To the beam, a row of like cells is one wide cell.
        vec2 widths =
            cell_width() / max(WHOLLY_UNLIKE * abs(others.xz - own.r) / (others.xz + own.r), 1.0 / WIDEST_ROW);
        widths = max(widths, cell_width());
        float crossing = 1.0 / max_of(abs(light) / vec3(widths.x, cell_height(slice), widths.y));
        float depth = own.r * crossing;
        float power = beam_into_cell(centre, crossing, own.r > 1e-9 ? SHADING_CELLS : 0) * opacity(depth) *
                      (1.0 - own.g / own.r) * cell_height(slice) / crossing;

        // How far before the centre the beam scatters on average, in optical depth.
        float lead = depth < 0.1 ? depth * depth / 12.0 : 0.5 * depth - 1.0 + depth * exp(-depth) / opacity(depth);
        vec3 between =
            vec3(depth_between_columns(own.r, others.x, slice), 0.5 * (own.r + others.y) * cell_height(slice),
                 depth_between_columns(own.r, others.z, slice));
        vec3 handed = min(lead * abs(light) / between, 1.0) * max(1.0 - others / own.r, 0.0);
        float kept = (1.0 - handed.x) * (1.0 - handed.y) * (1.0 - handed.z);
        imageStore(new_sources, cell,
                   power * vec4(handed * (1.0 - kept) / (handed.x + handed.y + handed.z + 1e-9), kept));
    }
}
