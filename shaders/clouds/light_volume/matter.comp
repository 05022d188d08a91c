// Step 1 of solving a cascade of the light volume: voxelizes the clouds.
// In:  all the media, and the cascade's placement.
// Out: for each cell, r: the transport extinction, which counts only scattering that turns light well aside. g:
//      absorption. b: how unevenly the cell is filled.
#include "gl/hoist_uniforms.glsl"
#include "clouds/density/media_set.glsl"
#include "clouds/light_volume/column.glsl"

layout(rgba16f) writeonly uniform image3D new_matter;

// No two share a row, a column or a level.
const int TAPS = 4;
const vec3 TAP_PLACES[TAPS] =
    vec3[](vec3(0.375, 0.125, 0.125), vec3(0.875, 0.625, 0.375), vec3(0.625, 0.375, 0.875), vec3(0.125, 0.875, 0.625));
// A clump is no wider than its cell, nor than this many slices are high.
const float WIDEST_CLUMP = 6.0;

void main() {
    for (int slice = 0; slice < slice_count; ++slice) {
        vec3 sums = vec3(0.0);  // of the transport extinction, its square, and the absorption
        for (int i = 0; i < TAPS; ++i) {
            MediaSample here = sample_media(
                point_off_ray(point_in_cell(slice, TAP_PLACES[i]), min(cell_height(slice), cell_width())), COARSE, 0.0);
            float transport = here.extinction - here.scattering * cloud_anisotropy();
            sums += vec3(transport, transport * transport, here.extinction - here.scattering);
        }
        // Light goes round clumps, so they stop less of it than the same water spread evenly (Cairns, Lacis and Carlson
        // 2000).
        float mean = sums.x / float(TAPS);
        float excess = max(sums.y / (sums.x + 1e-12) - mean, 0.0);
        float thinning = 1.0 / (1.0 + GRID_CLUMPING * excess * min(cell_width(), WIDEST_CLUMP * cell_height(slice)));
        imageStore(new_matter, cell_of(slice),
                   vec4(sums.xz * (thinning * PER_KM / float(TAPS)), excess / (mean + excess + 1e-12), 0.0));
    }
}
