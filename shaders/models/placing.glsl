// Carries a vertex from its mesh into its model: by an instance, by a bone, or by linear blend skinning.
#include "models/model.glsl"
#include "render/models/models.hpp"
#include "render/assets/model_data.hpp"

uniform sampler2D model_instances;     // the three rows of each one's transform
uniform sampler2D model_pose;          // the same for each bone, and then for each as it was one frame ago
uniform sampler2D model_skin_weights;  // each vertex's four bones, and their weights
uniform int part_offset;

vec4 item_texel(sampler2D table, int item, int texels, int texel) {
    return texelFetch(table, ivec2(item % ITEMS_PER_MODEL_ROW * texels + texel, item / ITEMS_PER_MODEL_ROW), 0);
}

mat3x4 transform_in(sampler2D table, int item) {
    return mat3x4(item_texel(table, item, 3, 0), item_texel(table, item, 3, 1), item_texel(table, item, 3, 2));
}

// The rows of this vertex's transform, now or one frame ago.
mat3x4 placing_rows(int frames_ago) {
    if (PLACING == PLACING_INSTANCES) return transform_in(model_instances, part_offset + gl_InstanceID);
    int first_bone = frames_ago * model.bones;
    if (PLACING == PLACING_BONES) return transform_in(model_pose, first_bone + part_offset + gl_InstanceID);
    if (PLACING == PLACING_NONE) return mat3x4(1.0);

    ivec4 bones = first_bone + ivec4(item_texel(model_skin_weights, part_offset + gl_VertexID, 2, 0));
    vec4 weights = item_texel(model_skin_weights, part_offset + gl_VertexID, 2, 1);
    mat3x4 rows = mat3x4(weights == vec4(0.0) ? 1.0 : 0.0);
    for (int i = 0; i < 4; ++i) rows += weights[i] * transform_in(model_pose, bones[i]);
    return rows;
}

// Cofactors stand even a flattening transform.
vec3 placed_normal(vec3 normal, mat3x4 rows) {
    mat3 cofactors =
        mat3(cross(rows[1].xyz, rows[2].xyz), cross(rows[2].xyz, rows[0].xyz), cross(rows[0].xyz, rows[1].xyz));
    return normal * cofactors * (dot(rows[0].xyz, cofactors[0]) < 0.0 ? -1.0 : 1.0);
}
