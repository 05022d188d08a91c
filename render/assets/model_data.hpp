// What a glTF file holds, ready to draw: metres, in the file's own axes.
#pragma once

#include <array>
#include <glm/mat3x3.hpp>
#include <glm/mat4x3.hpp>

#include <set>
#include "render/assets/color_image.hpp"
#include "render/assets/model_rig.hpp"
#include "render/base/box.hpp"

namespace virga {

struct ModelVertex {
    glm::vec3 position{0};
    glm::vec3 normal{0};  ///< Zero where the triangle's own is to be used.
    std::array<glm::vec2, 2> uv{};
    glm::u8vec4 color{255};  ///< Its square root, but for alpha.
};

struct ModelTexture {
    enum class Wrap { repeat, clamp, mirror };

    std::shared_ptr<const ColorImage> image{};
    std::array<Wrap, 2> wrap{};
    bool is_nearest = false;
    int uv_set = 0;
    glm::mat3 transform{1};
};

struct ModelMaterial {
    // Shared with GLSL.
    enum Slot : std::size_t { base_color, metallic_roughness, normal, occlusion, emissive, transmission };
    // Shared with GLSL.
    static constexpr std::size_t slot_count = 6;

    glm::vec4 color{1};
    float metallic = 1;
    float roughness = 1;
    /// Of a specular-glossiness material. Its map then takes the place of the metallic-roughness one.
    std::optional<glm::vec3> specular{};
    float normal_scale = 1;
    float occlusion_strength = 1;
    glm::vec3 emission{0};
    float transmitted = 0;
    float alpha_cutoff = 0;
    bool is_blended = false;
    bool is_double_sided = false;
    bool is_unlit = false;
    std::array<ModelTexture, slot_count> textures{};
};

/// The bones that move a skinned vertex. The weights add up to 1.
struct SkinWeights {
    glm::vec4 bones{0};
    glm::vec4 weights{0};
};

/// Triangles of one material that are drawn once for each of some instances.
struct ModelPart {
    // Shared with GLSL.
    enum class Placing {
        none,       ///< Its vertices are where they are drawn.
        instances,  ///< By the model's table of them.
        bones,      ///< Each instance is a bone of the rig.
        skin,       ///< By each vertex's weights.
    };

    std::size_t material = 0;
    int first_index = 0;
    int indices = 0;
    Placing placing = Placing::none;
    /// Of the first instance or bone; or for a skin, what is added to a vertex's index to find its weights.
    int offset = 0;
    int instances = 1;
    bool is_mirrored = false;  ///< All of those instances are.
};

struct ModelLamp {
    Lamp lamp;
    std::optional<std::size_t> bone{};  ///< Its place and its aim are then from that.
};

struct ModelData {
    static constexpr std::size_t most_vertices = 24'000'000;
    static constexpr std::size_t most_drawn_triangles = 200'000'000;
    static constexpr std::size_t most_instances = 1'000'000;
    static constexpr std::size_t most_texture_bytes = std::size_t{1} << 30U;

    std::vector<ModelVertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<glm::mat4x3> instances;
    std::vector<SkinWeights> skin_weights;
    ModelRig rig;
    std::vector<ModelMaterial> materials;
    std::vector<ModelPart> parts;
    std::vector<ModelLamp> lamps;
    bool glows = false;
    Box box;    ///< At rest.
    Box swept;  ///< All through its animations.

    std::set<std::string> files;        ///< That it is drawn from, as paths from its own folder.
    std::vector<std::string> warnings;  ///< Of what is not shown as the file has it.
};

}  // namespace virga
