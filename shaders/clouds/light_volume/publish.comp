// The last step of solving a cascade. It stores the light that arrives at each node, and not what leaves it, since the
// march works out a point's own light in finer detail.
// In:  the solved streams, the links and the nodes, and the shadow maps.
// Out: this cascade's part of the light volume, in the form that lookup.glsl reads.
#include "clouds/shadow/shadow.glsl"
#include "clouds/light_volume/column.glsl"
#include "render/frame/uniforms.hpp#AtmosphereUniforms"
#include "terrain/terrain.glsl"

uniform sampler3D links_texels;
uniform sampler3D nodes_texels;
uniform sampler3D streams;
uniform sampler3D streams_texels;
uniform int cascade_index;

layout(rgba16f) writeonly uniform image3D volume;

// A clear sky gives about this much on level ground, for a unit of sunlight.
const float SKY_IRRADIANCE = 0.1;

// How brightly the ground is lit, as seen from an altitude, relative to that under a clear sky.
float ground_light(float altitude) {
    const int TAPS = 12;
    vec2 centre = point_in_cell(0, vec3(0.5)).xz;
    float mu = key_share * max(key_light.direction.y, 0.0);
    vec2 sum = vec2(0.0);  // irradiance, and the share of the sky that gets through
    for (int i = 0; i < TAPS; ++i) {
        vec2 disc = spiral_point(i, TAPS);  // which makes the directions cosine-weighted
        vec2 xz = centre + disc * (altitude * inversesqrt(1.0 - dot(disc, disc)));
        vec2 down = textureLod(streams, vec3(cascade_uv(cascade, xz), 0.0), 0.0).rg;
        vec3 p = on_planet(vec3(xz.x, 0.0, xz.y));
        float beam = exp(-(1.0 - cloud_anisotropy()) * cloud_optical_depth(p)) * terrain_visibility(p, 0.0);
        sum += vec2(mu * beam + key_share * PI * down.r + SKY_IRRADIANCE * down.g, down.g) / float(TAPS);
    }
    // What the clouds do not let through, they send back to the ground.
    return sum.x / ((mu + SKY_IRRADIANCE) * (1.0 - min(luminance(ground.albedo), 0.9) * saturate(1.0 - sum.y)));
}

// Half the difference between the key light's streams east and west, and south and north.
vec2 lateral_flow(ivec3 cell) {
    float own = dot(texel_at(streams_texels, cell).rb, vec2(0.5));
    vec4 outward = texel_at(links_texels, cell) * (cell_width() / cell_height(cell.z));
    for (int i = 0; i < 4; ++i)
        outward[i] *= own - dot(texel_at(streams_texels, cell + ivec3(SIDES[i], 0)).rb, vec2(0.5));
    return 0.5 * (outward.xz - outward.yw);
}

void main() {
    float lowest = max(slice_floors[1], 0.0);
    float highest = slice_floors[slice_count - 1];
    vec2 ground_lights = vec2(ground_light(mix(lowest, highest, 0.15)), ground_light(highest));
    for (int slice = 0; slice < slice_count; ++slice) {
        ivec3 cell = cell_of(slice);
        vec4 own = texel_at(streams_texels, cell);
        vec4 node = texel_at(nodes_texels, cell);
        vec4 node_below = texel_at(nodes_texels, cell_of(slice - 1));
        vec2 down = slice + 1 < slice_count ? mix(own.ba, texel_at(streams_texels, cell_of(slice + 1)).rg, node.r)
                                            : vec2(0.0, 1.0);
        vec2 up = slice > 0 ? mix(own.rg, texel_at(streams_texels, cell_of(slice - 1)).ba, node_below.r) : vec2(0.0);
        float mean = 0.5 * (down.r + up.r);
        vec2 lateral = clamp(GRID_LATERAL_FLOW * lateral_flow(cell), -mean, mean);

        float lumpiness = max(node.a, max(node_below.a, texel_at(nodes_texels, cell_of(slice + 1)).a));
        lumpiness = lumpiness < 0.0 ? 1.0 : saturate(lumpiness / GRID_WHOLLY_LUMPY);
        float from_ground = mix(ground_lights.x, ground_lights.y, ramp(lowest, highest, slice_floors[slice]));
        cell.z += cascade_index * slice_count;
        imageStore(volume, cell, vec4(lateral.x, 0.5 * (up.r - down.r), lateral.y, mean));
        imageStore(volume, cell + ivec3(0, 0, CASCADE_COUNT * slice_count), vec4(down.g, up.g, from_ground, lumpiness));
    }
}
