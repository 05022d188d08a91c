#pragma once

#include <map>

#include "render/assets/model_data.hpp"
#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga::glsl {

/// In a texture of transforms, or of a skin's weights.
inline constexpr std::size_t items_per_model_row = 4096;
/// In a texture of props.
inline constexpr std::size_t instances_per_row = 256;

struct ModelMaterial {
    glm::vec4 color;
    float metallic;
    float roughness;
    float normal_scale;
    float occlusion_strength;
    glm::vec3 emission;
    float transmitted;
    float alpha_cutoff;
    bool is_blended;
    glm::vec3 specular;
    bool has_specular;
    bool is_unlit;
};

struct MaterialUniforms {
    ModelMaterial material;
    /// Each map's transform, with the number of its set of coordinates in the last element.
    std::array<glm::mat3, virga::ModelMaterial::slot_count> map_placings{};
};

}  // namespace virga::glsl

namespace virga {

/// The scene's glTF models on the GPU, which can be drawn from any viewpoint.
class Models {
public:
    void update(const Frame& frame);
    /// Blended and transmissive materials are drawn apart from the rest, but cast their shadows with them.
    enum class Parts { all, translucent };

    /// `pass` gives the fragment shader, the eye, the targets, and the geometry's depth texture and viewport. Only a
    /// pass with colour targets minds which way a triangle faces.
    void draw(gl::PassRunner& runner, const Frame& frame, gl::Pass pass, Parts parts = Parts::all) const;

    [[nodiscard]] bool empty() const { return placed_.empty(); }
    [[nodiscard]] bool has_translucent_parts() const;
    /// Whether any has moved since the previous frame.
    [[nodiscard]] bool are_moving() const { return are_moving_; }
    /// Identifies them and their places.
    [[nodiscard]] gl::Signature contents() const { return contents_; }
    /// How far from a point the farthest of them reaches.
    [[nodiscard]] float reach_from(glm::vec3 point) const;

private:
    /// The parts that one program draws, in one pass.
    struct Batch {
        gl::Inputs switches;
        bool is_translucent = false;
        std::vector<gl::MeshPart> parts{};
    };

    struct Posed : Model {
        std::shared_ptr<const ModelData> data;
        ModelRig::Moment moment;

        bool operator==(const Posed&) const = default;
    };

    /// What one file holds.
    struct Uploaded {
        explicit Uploaded(const ModelData& data);
        gl::Inputs inputs_of(const ModelMaterial& material);
        const gl::Texture& texture(const ModelTexture& given, bool is_color);

        gl::Mesh mesh;
        gl::Texture instances{{"model instances", GL_RGBA32F}};
        gl::Texture skin_weights{{"model skin weights", GL_RGBA32F}};
        std::map<std::tuple<const ColorImage*, bool, std::array<ModelTexture::Wrap, 2>, bool>, gl::Texture> textures;
        std::vector<Batch> batches;
    };

    std::map<std::shared_ptr<const ModelData>, Uploaded> files_;
    std::vector<Posed> placed_;
    std::vector<Posed> previous_;  ///< Where each of those was.
    /// For each, its bones' transforms, and after them those of the previous frame.
    std::vector<gl::Texture> poses_;
    bool are_moving_ = false;
    int revision_ = 0;
    gl::Signature contents_;
};

}  // namespace virga
