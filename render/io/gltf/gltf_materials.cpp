#include "render/io/gltf/gltf_materials.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <map>
#include <set>

#include "render/io/image/map_files.hpp"

namespace virga {
namespace {

/// White would glare in place of a lost texture.
constexpr float lost_texture_grey = 0.3F;

/// What a material says of each of its textures, by ModelMaterial::Slot.
std::array<GltfValue, ModelMaterial::slot_count> texture_uses(GltfValue material) {
    const GltfValue pbr = material["pbrMetallicRoughness"];
    const GltfValue older = material.extension("KHR_materials_pbrSpecularGlossiness");
    return {older ? older["diffuseTexture"] : pbr["baseColorTexture"],
            older ? older["specularGlossinessTexture"] : pbr["metallicRoughnessTexture"],
            material["normalTexture"],
            material["occlusionTexture"],
            material["emissiveTexture"],
            material.extension("KHR_materials_transmission")["transmissionTexture"]};
}

int uv_set_of(GltfValue use) {
    return std::max(use.extension("KHR_texture_transform")["texCoord"].number(use["texCoord"].index()), 0);
}

ModelTexture::Wrap wrap_of(GltfValue mode) {
    constexpr int clamp_to_edge = 33071;
    constexpr int mirrored_repeat = 33648;
    if (mode.index() == clamp_to_edge) return ModelTexture::Wrap::clamp;
    return mode.index() == mirrored_repeat ? ModelTexture::Wrap::mirror : ModelTexture::Wrap::repeat;
}

class MaterialReader {
public:
    MaterialReader(GltfDocument& document, ModelData& model) : document_(&document), model_(&model) {}

    /// Reads the images' files. Their sizes must all be known before any is decoded.
    void find_images(GltfValue material) {
        for (const GltfValue use : texture_uses(material)) {
            const int index = use["index"].index();
            if (index < 0 || image_of_texture_.contains(index)) continue;
            if (uv_set_of(use) > 1) {
                warn(fmt::format("texture {} is left out: only two sets of coordinates are read", index));
                continue;
            }
            const GltfValue texture = document_->item("textures", index);
            for (const GltfValue source : {texture["source"], texture.extension("EXT_texture_webp")["source"]}) {
                const int image = source.index();
                if (image < 0) continue;
                image_of_texture_[index] = image;
                if (!files_.contains(image)) files_[image] = document_->image_file(image);
                if (!files_[image].bytes.empty()) break;
            }
            if (!image_of_texture_.contains(index)) warn("a texture is left out: it has no PNG, JPEG or WebP image");
        }
    }

    void decode_images(const OnProgress& on_progress) {
        const int longest_side = longest_side_kept();
        double done = 0;
        for (auto& [index, file] : files_) {
            on_progress(done++ / static_cast<double>(files_.size()));
            const std::string name = document_->image_name(index);
            try {
                if (file.bytes.empty()) throw InputError(fmt::format("the texture {} is not beside it", name));
                Raster raster = decode_image(std::exchange(file.bytes, {}), name);
                // glTF's coordinates are on the pixels as they are stored.
                raster.orientation = 1;
                images_[index] = make_color_image(std::move(raster), longest_side);
                if (!file.name.empty()) model_->files.insert(file.name);
            } catch (const InputError& error) {
                warn(fmt::format("{}, so it is drawn without that", error.what()));
            }
        }
    }

    ModelMaterial read(GltfValue given) {
        const GltfValue pbr = given["pbrMetallicRoughness"];
        const GltfValue older = given.extension("KHR_materials_pbrSpecularGlossiness");
        const auto share = [](GltfValue color) { return glm::clamp(color.numbers(glm::vec4(1)), 0.0F, 1.0F); };
        ModelMaterial material{
            .color = share(older ? older["diffuseFactor"] : pbr["baseColorFactor"]),
            .metallic = pbr["metallicFactor"].number(1.0F),
            .roughness = older ? 1 - older["glossinessFactor"].number(1.0F) : pbr["roughnessFactor"].number(1.0F),
            .specular = older ? std::optional<glm::vec3>(share(older["specularFactor"])) : std::nullopt,
            .normal_scale = given["normalTexture"]["scale"].number(1.0F),
            .occlusion_strength = given["occlusionTexture"]["strength"].number(1.0F),
            .emission = given["emissiveFactor"].numbers(glm::vec4(0)) *
                        given.extension("KHR_materials_emissive_strength")["emissiveStrength"].number(1.0F),
            .transmitted = given.extension("KHR_materials_transmission")["transmissionFactor"].number(0.0F),
            .alpha_cutoff = given["alphaMode"].text() == "MASK" ? given["alphaCutoff"].number(0.5F) : 0,
            .is_blended = given["alphaMode"].text() == "BLEND",
            .is_double_sided = given["doubleSided"].flag(),
            .is_unlit = static_cast<bool>(given.extension("KHR_materials_unlit"))};
        const auto uses = texture_uses(given);
        std::ranges::transform(uses, material.textures.begin(), [&](GltfValue use) { return texture(use); });

        const auto is_lost = [&](ModelMaterial::Slot slot) {
            return uses.at(slot) && !material.textures.at(slot).image;
        };
        if (is_lost(ModelMaterial::base_color)) material.color *= glm::vec4(glm::vec3(lost_texture_grey), 1);
        if (is_lost(ModelMaterial::metallic_roughness)) material.metallic = 0;
        if (is_lost(ModelMaterial::metallic_roughness) && older) material.specular = glm::vec3(0);
        if (is_lost(ModelMaterial::emissive) || material.is_unlit) material.emission = glm::vec3(0);
        return material;
    }

private:
    void warn(std::string text) { model_->warnings.push_back(std::move(text)); }

    int longest_side_kept() {
        // For a format that is not glTF's own, and whose size is not known until it is decoded.
        constexpr glm::ivec2 usual_size(2048);
        std::vector<glm::ivec2> sizes;
        for (const auto& [index, file] : files_) {
            if (!file.bytes.empty()) sizes.push_back(peek_image_size(file.bytes).value_or(usual_size));
        }
        const int side = longest_texture_side(sizes, ModelData::most_texture_bytes);
        const auto shrinks = [&](glm::ivec2 size) { return size_within(size, side) != size; };
        if (const auto count = std::ranges::count_if(sizes, shrinks); count > 0) {
            warn(fmt::format("{} of its textures {} shrunk to {} pixels a side or less, to fit in {} MB", count,
                             count == 1 ? "is" : "are", side, ModelData::most_texture_bytes >> 20U));
        }
        return side;
    }

    ModelTexture texture(GltfValue use) {
        constexpr int nearest_filter = 9728;
        const auto image = image_of_texture_.find(use["index"].index());
        if (image == image_of_texture_.end() || uv_set_of(use) > 1) return {};
        const int sampler_index = document_->item("textures", image->first)["sampler"].index();
        const GltfValue sampler = sampler_index < 0 ? GltfValue() : document_->item("samplers", sampler_index);
        const GltfValue transform = use.extension("KHR_texture_transform");
        const glm::vec2 offset = transform["offset"].numbers(glm::vec4(0));
        const glm::vec2 scale = transform["scale"].numbers(glm::vec4(1));
        const float turn = transform["rotation"].number(0.0F);
        return {.image = images_[image->second],
                .wrap = {wrap_of(sampler["wrapS"]), wrap_of(sampler["wrapT"])},
                .is_nearest = sampler["magFilter"].index() == nearest_filter,
                .uv_set = uv_set_of(use),
                .transform = {scale.x * glm::vec3(std::cos(turn), -std::sin(turn), 0),
                              scale.y * glm::vec3(std::sin(turn), std::cos(turn), 0), glm::vec3(offset, 1)}};
    }

    GltfDocument* document_;
    ModelData* model_;
    std::map<int, int> image_of_texture_;
    std::map<int, GltfDocument::File> files_;
    std::map<int, std::shared_ptr<const ColorImage>> images_;
};

}  // namespace

int longest_texture_side(std::span<const glm::ivec2> sizes, std::size_t budget_bytes) {
    constexpr int shortest = 64;
    const auto bytes_at = [&](int side) {
        std::size_t bytes = 0;
        for (const glm::ivec2 size : sizes) {
            const glm::u64vec2 kept = size_within(size, side);
            bytes += kept.x * kept.y * sizeof(glm::u8vec4);
        }
        return bytes;
    };
    int side = Raster::longest_side;
    while (side > shortest && bytes_at(side) > budget_bytes) side /= 2;
    return side;
}

void read_materials(GltfDocument& document, ModelData& model, const OnProgress& on_progress) {
    // The specification's default is a rough white metal, which hides a model's form outdoors.
    constexpr glm::vec4 plain_color{0.6F, 0.6F, 0.6F, 1};
    const GltfValue given = document["materials"];
    model.materials.assign(given.size() + 1, {.color = plain_color, .metallic = 0});
    std::set<std::size_t> used;
    for (const ModelPart& part : model.parts) used.insert(part.material);
    used.erase(given.size());
    MaterialReader reader(document, model);
    for (const std::size_t index : used) reader.find_images(given.at(index));
    reader.decode_images(on_progress);
    for (const std::size_t index : used) model.materials[index] = reader.read(given.at(index));
}

}  // namespace virga
