// Step 3 of solving a cascade: finds the coefficients of the equations in sweep.comp.
// In:  the cells, their sources, and the coarser cascade's solution.
// Out: `links`, for sideways flow; `nodes`, for vertical flow; and a first guess at the streams.
#include "clouds/light_volume/column.glsl"
#include "lib/transport.glsl"
#include "sky/lights.glsl"

uniform sampler3D matter_texels;
uniform sampler3D sources_texels;
uniform sampler3D streams;  // the coarser cascade's
uniform vec4 coarser_cascade;
uniform int cascade_index;

layout(rgba16f) writeonly uniform image3D new_links;  // the exchange with each of SIDES
// r: transmittance to the node above, g: radiance added to each stream, b: absorption, a: lumpiness, or -1 if empty.
layout(rgba16f) writeonly uniform image3D new_nodes;
layout(rgba16f) writeonly uniform image3D new_streams;

const float ALIKE = 0.02;
const float MOST_EXCHANGE = 1e3;
const float DIFFUSE_PATH = 2.0;  // the mean length of diffuse light's path through a sheet, over its thickness

float power_at(int slice) {
    ivec3 cell = cell_of(slice);
    vec3 light = key_light.direction;
    light.y = dot(up_at(point_in_cell(slice, vec3(0.5)), slice_floors[slice]), light);
    ivec3 away = -ivec3(sign(light));
    return texel_at(sources_texels, cell).a + texel_at(sources_texels, cell + ivec3(away.x, 0, 0)).r +
           texel_at(sources_texels, cell + ivec3(0, 0, away.y)).g +
           texel_at(sources_texels, cell + ivec3(0, away.z, 0)).b;
}

void main() {
    vec2 coarser_uv = cascade_uv(coarser_cascade, point_in_cell(0, vec3(0.5)).xz);
    for (int slice = 0; slice < slice_count; ++slice) {
        ivec3 cell = cell_of(slice);
        vec3 own = texel_at(matter_texels, cell).rgb / vec3(PER_KM, PER_KM, 1.0);
        vec4 others;
        vec4 depths;
        for (int i = 0; i < 4; ++i) {
            others[i] = texel_at(matter_texels, cell + ivec3(SIDES[i], 0)).r / PER_KM;
            depths[i] = depth_between_columns(own.r, others[i], slice);
        }
        // Fick's law, with the diffusion coefficient a third of the free path.
        imageStore(new_links, cell, min(2.0 * cell_height(slice) / (3.0 * depths * cell_width()), MOST_EXCHANGE));

        int above = min(slice + 1, slice_count - 1);
        float depth_above = 0.5 * (own.r * cell_height(slice) +
                                   texel_at(matter_texels, cell_of(above)).r / PER_KM * cell_height(above));
        float all = dot(others + own.r, vec4(1.0));
        float contrast = dot(abs(others - own.r), vec4(1.0)) / (all + 1e-20);
        // A cell that is just like its neighbours is uneven only in height, as a sheet may be.
        float lumpiness = all > 0.0 ? max(contrast, min(own.b, contrast / ALIKE)) : -1.0;
        // A node passes 1 / (1 + this), which makes that Beer-Lambert's share however thick the slice.
        float absorption = exp(min(DIFFUSE_PATH * own.g * cell_height(slice), log(MOST_EXCHANGE))) - 1.0;
        imageStore(new_nodes, cell,
                   vec4(diffuse_transmittance(depth_above, 0.0), power_at(slice) / (2.0 * PI), absorption, lumpiness));

        vec4 guess = textureLod(streams, vec3(coarser_uv, (float(slice) + 0.5) / float(slice_count)), 0.0);
        imageStore(new_streams, cell, cascade_index == CASCADE_COUNT - 1 ? vec4(0.0, 1.0, 0.0, 0.0) : guess);
    }
}
