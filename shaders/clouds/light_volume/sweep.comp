// Step 4 of solving a cascade, which is repeated: one iteration of two-stream diffusion. Each column carries a downward
// and an upward stream of light, which trade light with the same streams next door. The column is solved exactly, by
// the adding method, given its neighbours' last values. docs/clouds.md derives it.
// In:  the links, the nodes, and the streams of the last iteration.
// Out: the radiance that leaves each node. rg: downward, from the key light and from the sky. ba: upward, likewise.
#include "clouds/light_volume/column.glsl"
#include "lib/rounding.glsl"

uniform sampler3D links_texels;
uniform sampler3D nodes_texels;
uniform sampler3D streams_texels;

layout(rgba16f) writeonly uniform image3D new_streams;
// A node's streams are gain * (the stream down from the node above) + offset.
layout(rgba16f) uniform image3D gains;
layout(rgba16f) uniform image3D offsets;

void main() {
    // Upward: all that lies below a node is a mirror of some reflectance, with a glow of its own.
    float reflectance = 0.0;
    vec2 glow = vec2(0.0);
    for (int slice = 0; slice < slice_count; ++slice) {
        ivec3 cell = cell_of(slice);
        vec4 link = texel_at(links_texels, cell);
        vec4 node = texel_at(nodes_texels, cell);
        vec4 added = vec4(node.g, 0.0, node.g, 0.0);
        for (int i = 0; i < 4; ++i) added += link[i] * texel_at(streams_texels, cell + ivec3(SIDES[i], 0));
        float passed = 1.0 / (1.0 + dot(link, vec4(1.0)) + node.b);
        glow = passed * (reflectance * passed * added.rg + glow + added.ba);
        reflectance *= passed * passed;

        float through = node.r;
        float bounces = 1.0 / (1.0 - (1.0 - through) * reflectance);
        float up_gain = reflectance * through * bounces;
        vec2 up_offset = glow * bounces;
        imageStore(gains, cell, nearest_half(vec4(passed * (through + (1.0 - through) * up_gain), up_gain, 0.0, 0.0)));
        imageStore(offsets, cell, nearest_half(vec4(passed * ((1.0 - through) * up_offset + added.rg), up_offset)));
        reflectance = 1.0 - through + through * up_gain;
        glow = through * up_offset;
    }
    // Downward, from a sky of unit radiance.
    vec2 down = vec2(0.0, 1.0);
    for (int slice = slice_count - 1; slice >= 0; --slice) {
        vec4 leaving = imageLoad(gains, cell_of(slice)).rrgg * down.rgrg + imageLoad(offsets, cell_of(slice));
        imageStore(new_streams, cell_of(slice), nearest_half(leaving));
        down = leaving.rg;
    }
}
