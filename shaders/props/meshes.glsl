// The props' meshes, made from vertex numbers alone. Each is a list of quads within the cube from -0.5 to 0.5.
#include "lib/hash.glsl"
#include "lib/math.glsl"
#include "render/props/prop_instances.hpp"

struct Vertex {
    vec3 position;
    vec3 normal;
    vec3 frond;  // its place in the frond map, and 1 on foliage
};

vec3 around(float turns) { return vec3(cos(2.0 * PI * fract(turns)), 0.0, sin(2.0 * PI * fract(turns))); }

Vertex box_vertex(int quad, vec2 corner) {
    vec3 axis = vec3(equal(ivec3(quad / 2), ivec3(0, 1, 2)));
    vec3 normal = (quad & 1) == 0 ? axis : -axis;
    return Vertex(0.5 * normal + axis.yzx * (corner.x - 0.5) + axis.zxy * (corner.y - 0.5), normal, vec3(0.0));
}

// Three rings of quads: the foot, the side and the top.
Vertex column_vertex(int quad, vec2 corner) {
    vec3 outward = around((float(quad % COLUMN_SIDES) + corner.x) / float(COLUMN_SIDES));
    float ring = float(quad / COLUMN_SIDES);
    float along = ring + corner.y;
    vec3 position = outward * (0.5 * min(min(along, 3.0 - along), 1.0)) + vec3(0.0, saturate(along - 1.0) - 0.5, 0.0);
    return Vertex(position, ring == 1.0 ? outward : vec3(0.0, ring - 1.0, 0.0), vec3(0.0));
}

Vertex sphere_vertex(int quad, vec2 corner) {
    float latitude = PI * (float(quad / SPHERE_QUADS.x) + corner.y) / float(SPHERE_QUADS.y);
    vec3 normal = around((float(quad % SPHERE_QUADS.x) + corner.x) / float(SPHERE_QUADS.x)) * sin(latitude) +
                  vec3(0.0, cos(latitude), 0.0);
    return Vertex(0.5 * normal, normal, vec3(0.0));
}

// A conifer: a tapering trunk, and a spiral of drooping boughs, each a pair of crossed fronds.
Vertex tree_vertex(int quad, vec2 corner, int seed, ivec3 parts) {
    int sides = parts.x;
    int rings = parts.y;
    int boughs = parts.z;
    vec3 own = hash3(ivec3(seed, 0, 0));
    vec3 lean = vec3(own.x - 0.5, 0.0, own.y - 0.5) * 0.14;
    if (quad < sides * rings) {
        vec3 outward = around((float(quad % sides) + corner.x) / float(sides));
        float ring = (float(quad / sides) + corner.y) / float(rings);
        float height = rings == 1 ? ring : ring * ring * ring;
        float radius = mix(0.034, 0.002, height) * (ring == 0.0 ? 1.35 : 1.0);
        // It starts below the ground, so that none of it floats on a slope.
        return Vertex(outward * radius + lean * height + vec3(0.0, 1.02 * height - 0.52, 0.0), outward,
                      vec3((float(quad % sides) + corner.x) / float(sides), height, 0.0));
    }
    int bough = (quad - sides * rings) / 2;
    vec3 random = hash3(ivec3(seed, bough, 1));
    float up_crown = (float(bough) + random.x) / float(boughs);
    float height = mix(mix(0.12, 0.42, own.z), 0.99, pow(up_crown + 1e-4, 0.85));
    float reach =
        0.5 * mix(1.0, 0.1, up_crown) * mix(0.62, 1.1, random.y) * mix(0.7, 1.0, smooth_ramp(0.0, 0.2, up_crown));
    vec3 outward = around(float(bough) * 0.382 + 0.15 * random.z);
    vec3 along = reach * (outward + vec3(0.0, mix(-0.17, 0.1, up_crown * up_crown) + 0.08 * (random.z - 0.5), 0.0));
    // With fewer boughs, each is wider. The unit cube is stretched about threefold in height.
    float width = (0.03 + 0.62 * reach) * sqrt(float(TREE_PARTS.z) / float(boughs));
    vec3 across = (outward.zyx * vec3(-1.0, 0.0, 1.0) * ((quad & 1) == 0 ? 0.8 : -0.6) + vec3(0.0, 0.24, 0.0)) * width;
    // The frond map is empty toward the corners of its tip, which would only be drawn to be cut out.
    const float TIP_WIDTH = 0.42;
    corner.x = 0.5 + (corner.x - 0.5) * mix(1.0, TIP_WIDTH, corner.y);
    vec3 position = lean * height + vec3(0.0, height - 0.5, 0.0) + along * corner.y + across * (corner.x - 0.5);
    return Vertex(position, outward * (0.3 + corner.y) + vec3(0.0, 2.0, 0.0), vec3(corner, 1.0));
}

Vertex mesh_vertex(int index, int seed) {
    vec2 corner = vec2(index & 1, index >> 1 & 1);
    if (MESH == MESH_BOX) return box_vertex(index >> 2, corner);
    if (MESH == MESH_COLUMN) return column_vertex(index >> 2, corner);
    if (MESH == MESH_SPHERE) return sphere_vertex(index >> 2, corner);
    return tree_vertex(index >> 2, corner, seed, MESH == MESH_TREE ? TREE_PARTS : FAR_TREE_PARTS);
}
