// What a glTF file holds, ready to draw: metres, in the file's own axes.
#pragma once

#include <array>
#include <glm/mat3x3.hpp>
#include <glm/mat4x3.hpp>

#include "render/scene/color_image.hpp"
#include "render/scene/scene.hpp"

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
    float normal_scale = 1;
    float occlusion_strength = 1;
    glm::vec3 emission{0};
    float transmitted = 0;
    float alpha_cutoff = 0;
    bool is_blended = false;
    bool is_double_sided = false;
    std::array<ModelTexture, slot_count> textures{};
};

/// Triangles of one material that are drawn once for each of some instances.
struct ModelPart {
    std::size_t material = 0;
    int first_index = 0;
    int indices = 0;
    int first_instance = 0;
    int instances = 1;
    bool is_mirrored = false;  ///< All of those instances are.
};

struct ModelData {
    static constexpr std::size_t most_vertices = 24'000'000;
    static constexpr std::size_t most_drawn_triangles = 200'000'000;
    static constexpr std::size_t most_instances = 1'000'000;
    static constexpr std::size_t most_texture_bytes = std::size_t{1} << 30U;

    std::vector<ModelVertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<glm::mat4x3> instances{glm::mat4x3(1)};
    std::vector<ModelMaterial> materials;
    std::vector<ModelPart> parts;
    std::vector<Lamp> lamps;
    bool glows = false;
    glm::vec3 low{0};
    glm::vec3 high{0};

    std::vector<std::string> files;     ///< That it names, as paths from its own folder.
    std::vector<std::string> warnings;  ///< Of what is not shown as the file has it.
    /// Why there is nothing here. A scene whose model has moved still opens.
    std::string fault;
};

}  // namespace virga
