#include "render/models/models.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/matrix.hpp>

#include "render/assets/drawn_scene.hpp"

namespace virga {
namespace {

/// As models/model.vert declares them.
constexpr std::array<gl::Mesh::Attribute, 4> vertex_layout{{{3, GL_FLOAT, offsetof(ModelVertex, position)},
                                                            {3, GL_FLOAT, offsetof(ModelVertex, normal)},
                                                            {4, GL_FLOAT, offsetof(ModelVertex, uv)},
                                                            {4, GL_UNSIGNED_BYTE, offsetof(ModelVertex, color)}}};

gl::Wrap gl_wrap(ModelTexture::Wrap wrap) {
    if (wrap == ModelTexture::Wrap::repeat) return gl::Wrap::repeat;
    return wrap == ModelTexture::Wrap::clamp ? gl::Wrap::clamp : gl::Wrap::mirror;
}

bool is_translucent(const ModelMaterial& material) {
    return material.is_blended || material.transmitted > 0;
}

/// As models/placing.glsl reads it: each item is some texels of four floats.
template <class Item>
void upload_rows(gl::Texture& texture, std::vector<Item> items) {
    const std::size_t per_row = std::clamp<std::size_t>(items.size(), 1, glsl::items_per_model_row);
    const std::size_t rows = std::max<std::size_t>((items.size() + per_row - 1) / per_row, 1);
    items.resize(rows * per_row);
    texture.resize(glm::ivec2(per_row * sizeof(Item) / sizeof(glm::vec4), rows))
        .upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(items)));
}

void upload_transforms(gl::Texture& texture, const std::vector<glm::mat4x3>& transforms) {
    std::vector<glm::mat3x4> rows;
    rows.reserve(transforms.size());
    for (const glm::mat4x3& transform : transforms) rows.push_back(glm::transpose(transform));
    upload_rows(texture, std::move(rows));
}

/// The radiance of an unlit white, in the picture's units. It follows the exposure, so that it keeps its look.
float unlit_radiance(const Frame& frame) {
    constexpr float share_of_white = 0.6F;
    const Exposure& exposure = frame.scene.exposure;
    const float saturating_cd_m2 = 1.2F * std::exp2(exposure.ev100);
    return share_of_white *
           (exposure.mode == ExposureMode::automatic ? 1 : saturating_cd_m2 / frame.lighting.pre_exposure_cd_m2);
}

}  // namespace

Models::Uploaded::Uploaded(const ModelData& data)
    : mesh(std::span(data.vertices), vertex_layout, std::span(data.indices)) {
    upload_transforms(instances, data.instances);
    upload_rows(skin_weights, data.skin_weights);

    std::vector<gl::Inputs> materials;
    materials.reserve(data.materials.size());
    for (const ModelMaterial& material : data.materials) materials.push_back(inputs_of(material));
    for (const ModelPart& part : data.parts) {
        const ModelMaterial& material = data.materials.at(part.material);
        gl::Inputs own = materials.at(part.material);
        own.values["part_offset"] = part.offset;
        own.defines["PLACING"] = static_cast<int>(part.placing);
        auto batch = std::ranges::find_if(batches, [&](const Batch& other) {
            return other.is_translucent == is_translucent(material) &&
                   gl::checksum_of(other.switches.defines) == gl::checksum_of(own.defines);
        });
        if (batch == batches.end()) batch = batches.insert(batch, {{{}, own.defines}, is_translucent(material)});
        batch->parts.push_back({part.first_index, part.indices, part.instances, part.is_mirrored,
                                material.is_double_sided, std::move(own.values)});
    }
}

gl::Inputs Models::Uploaded::inputs_of(const ModelMaterial& material) {
    const auto has = [&](std::size_t slot) { return material.textures.at(slot).image != nullptr; };
    glsl::MaterialUniforms uniforms{
        {material.color, material.metallic, material.roughness, has(ModelMaterial::normal) ? material.normal_scale : 0,
         material.occlusion_strength, material.emission, material.transmitted, material.alpha_cutoff,
         material.is_blended, material.specular.value_or(glm::vec3(0)), material.specular.has_value(),
         material.is_unlit}};
    gl::Inputs inputs{
        {},
        {{"HAS_HOLES", is_translucent(material) || material.alpha_cutoff > 0},
         {"COLOR_MAPS", has(ModelMaterial::base_color)},
         {"OTHER_MAPS", std::ranges::any_of(std::span(material.textures).subspan(1), std::identity{},
                                            [](const ModelTexture& map) { return map.image != nullptr; })}}};
    for (std::size_t slot = 0; slot < ModelMaterial::slot_count; ++slot) {
        const ModelTexture& map = material.textures.at(slot);
        glm::mat3 placing = map.transform;
        placing[2].z = static_cast<float>(map.uv_set);
        uniforms.map_placings.at(slot) = placing;
        inputs.values[fmt::format("material_maps[{}]", slot)] =
            &texture(map, slot == ModelMaterial::base_color || slot == ModelMaterial::emissive ||
                              (slot == ModelMaterial::metallic_roughness && material.specular));
    }
    inputs.values.insert(gl::block(uniforms));
    return inputs;
}

const gl::Texture& Models::Uploaded::texture(const ModelTexture& given, bool is_color) {
    const auto [entry, is_new] = textures.try_emplace(
        {given.image.get(), is_color, given.wrap, given.is_nearest},
        gl::TextureSpec{"model texture", is_color ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8}, gl_wrap(given.wrap[1]),
                        true, gl_wrap(given.wrap[0]), true, given.is_nearest});
    if (is_new) {
        const ColorImage white{{1, 1}, {glm::u8vec4(255)}};
        const ColorImage& image = given.image ? *given.image : white;
        entry->second.resize(image.size).upload(GL_RGBA, GL_UNSIGNED_BYTE, std::as_bytes(std::span(image.texels)));
    }
    return entry->second;
}

void Models::update(const Frame& frame) {
    std::vector<Posed> wanted;
    for (const Model& model : frame.scene.models) {
        const std::shared_ptr<const ModelData> data = frame.assets.data_of(model);
        if (!data->parts.empty()) wanted.push_back({model, data, data->rig.moment_of(model, frame.drift.time)});
    }
    const bool are_the_same =
        frame.history.trust > 0 && std::ranges::equal(wanted, placed_, {}, &Posed::data, &Posed::data);
    previous_ = are_the_same ? placed_ : wanted;
    are_moving_ = previous_ != wanted;
    if (wanted == placed_) return;
    placed_.clear();
    std::erase_if(files_, [&](const auto& file) { return std::ranges::count(wanted, file.first, &Posed::data) == 0; });
    for (const Posed& model : wanted) files_.try_emplace(model.data, *model.data);
    while (poses_.size() < wanted.size()) poses_.emplace_back(gl::TextureSpec{"model pose", GL_RGBA32F});
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        const ModelRig& rig = wanted[i].data->rig;
        std::vector<glm::mat4x3> both = rig.pose(wanted[i].moment);
        std::ranges::copy(rig.pose(previous_[i].moment), std::back_inserter(both));
        if (!both.empty() || poses_[i].size().x == 0) upload_transforms(poses_[i], both);
    }
    placed_ = std::move(wanted);
    contents_ = gl::Signature{}.add(++revision_);
}

void Models::draw(gl::PassRunner& runner, const Frame& frame, gl::Pass pass, Parts parts) const {
    gl::Geometry& geometry = pass.geometry.value();
    geometry.shader = "models/model.vert";
    geometry.is_mirrored = frame.is_reflection;
    geometry.culls_backs = !pass.writes.empty();
    pass.reads.push_back(nullptr);
    for (std::size_t i = 0; i < placed_.size(); ++i) {
        const Posed& model = placed_[i];
        const Uploaded& file = files_.at(model.data);
        geometry.mesh = &file.mesh;
        pass.values["model_instances"] = &file.instances;
        pass.values["model_skin_weights"] = &file.skin_weights;
        pass.values["model_pose"] = &poses_[i];
        pass.values["model.bones"] = static_cast<int>(model.data->rig.bones.size());
        pass.values["model.unlit_radiance"] = unlit_radiance(frame);
        pass.values["model.origin"] = frame.view.to_local(model.position);
        pass.values["model.axes"] = model_axes(model);
        pass.values["model.way_back"] = previous_[i].position - model.position;
        pass.values["model.turn_back"] = model_axes(previous_[i]) - model_axes(model);
        pass.values["model.emission"] = model.emission / frame.lighting.pre_exposure_cd_m2;
        for (const Batch& batch : file.batches) {
            if (parts == Parts::translucent && !batch.is_translucent) continue;
            geometry.parts = batch.parts;
            pass.reads.back() = &batch.switches;
            runner.run(pass);
            geometry.clears = false;
        }
    }
}

bool Models::has_translucent_parts() const {
    return std::ranges::any_of(
        files_, [](const auto& file) { return std::ranges::any_of(file.second.batches, &Batch::is_translucent); });
}

float Models::reach_from(glm::vec3 point) const {
    float reach = 0;
    for (const Posed& model : placed_) {
        const Box& box = model.data->swept;
        const glm::vec3 centre = model.position + model_axes(model) * (box.low + box.high) / 2.0F;
        reach = std::max(reach, glm::distance(centre, point) + model.scale * glm::distance(box.low, box.high) / 2);
    }
    return reach;
}

}  // namespace virga
