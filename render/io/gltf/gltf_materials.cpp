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

std::vector<glm::ivec2> texture_sizes(const GltfDocument& document) {
    // For a format that is not glTF's own, and whose size is not known until it is decoded.
    constexpr glm::ivec2 usual_size(2048);
    std::set<int> images;
    for (const tinygltf::Texture& texture : document.model().textures) images.insert(texture.source);
    std::vector<glm::ivec2> sizes;
    for (const int image : images) {
        if (const std::string bytes = image < 0 ? "" : document.image_bytes(image); !bytes.empty())
            sizes.push_back(peek_image_size(bytes).value_or(usual_size));
    }
    return sizes;
}

class MaterialReader {
public:
    MaterialReader(const GltfDocument& document, std::vector<std::string>& warnings, OnProgress on_progress)
        : document_(&document), warnings_(&warnings), on_progress_(std::move(on_progress)) {
        const std::vector<glm::ivec2> sizes = texture_sizes(document);
        longest_side_ = longest_texture_side(sizes, ModelData::most_texture_bytes);
        const auto shrinks = [&](glm::ivec2 size) { return size_within(size, longest_side_) != size; };
        if (const auto count = std::ranges::count_if(sizes, shrinks); count > 0) {
            warnings.push_back(fmt::format("{} of its textures {} shrunk to {} pixels a side or less, to fit in {} MB",
                                           count, count == 1 ? "is" : "are", longest_side_,
                                           ModelData::most_texture_bytes >> 20U));
        }
    }

    ModelMaterial read(const tinygltf::Material& given) {
        const tinygltf::PbrMetallicRoughness& pbr = given.pbrMetallicRoughness;
        const auto extension = [&](const char* name, const char* member) {
            return gltf_member(gltf_member(given.extensions, std::string("KHR_materials_") + name), member);
        };
        const auto number = [&](const char* name, const char* member, float otherwise) {
            return gltf_numbers(extension(name, member), glm::vec4(otherwise)).x;
        };
        ModelMaterial material{
            .color = glm::clamp(gltf_numbers(pbr.baseColorFactor, glm::vec4(1)), 0.0F, 1.0F),
            .metallic = static_cast<float>(pbr.metallicFactor),
            .roughness = static_cast<float>(pbr.roughnessFactor),
            .normal_scale = static_cast<float>(given.normalTexture.scale),
            .occlusion_strength = static_cast<float>(given.occlusionTexture.strength),
            .emission =
                gltf_numbers(given.emissiveFactor, glm::vec4(0)) * number("emissive_strength", "emissiveStrength", 1),
            .transmitted = number("transmission", "transmissionFactor", 0),
            .alpha_cutoff = given.alphaMode == "MASK" ? static_cast<float>(given.alphaCutoff) : 0,
            .is_blended = given.alphaMode == "BLEND",
            .is_double_sided = given.doubleSided,
            .is_unlit = given.extensions.contains("KHR_materials_unlit"),
            .textures = {texture(pbr.baseColorTexture), texture(pbr.metallicRoughnessTexture),
                         texture(given.normalTexture), texture(given.occlusionTexture), texture(given.emissiveTexture),
                         texture(extension("transmission", "transmissionTexture"))}};
        if (given.extensions.contains("KHR_materials_pbrSpecularGlossiness")) {
            constexpr const char* older = "pbrSpecularGlossiness";
            const tinygltf::Value map = extension(older, "specularGlossinessTexture");
            material.color = glm::clamp(gltf_numbers(extension(older, "diffuseFactor"), glm::vec4(1)), 0.0F, 1.0F);
            material.roughness = 1 - number(older, "glossinessFactor", 1);
            material.specular = glm::clamp(gltf_numbers(extension(older, "specularFactor"), glm::vec4(1)), 0.0F, 1.0F);
            material.textures[ModelMaterial::base_color] = texture(extension(older, "diffuseTexture"));
            material.textures[ModelMaterial::metallic_roughness] = texture(map);
            if (map.IsObject() && !material.textures[ModelMaterial::metallic_roughness].image)
                material.specular = glm::vec3(0);
        }
        const auto is_lost = [&](int index, ModelMaterial::Slot slot) {
            return index >= 0 && !material.textures.at(slot).image;
        };
        if (is_lost(pbr.baseColorTexture.index, ModelMaterial::base_color))
            material.color *= glm::vec4(glm::vec3(lost_texture_grey), 1);
        if (is_lost(pbr.metallicRoughnessTexture.index, ModelMaterial::metallic_roughness)) material.metallic = 0;
        if (is_lost(given.emissiveTexture.index, ModelMaterial::emissive)) material.emission = glm::vec3(0);
        if (material.is_unlit) material.emission = glm::vec3(0);
        return material;
    }

private:
    template <class Info>
    ModelTexture texture(const Info& info) {
        return texture(info.index, info.texCoord, gltf_member(info.extensions, "KHR_texture_transform"));
    }

    ModelTexture texture(const tinygltf::Value& info) {
        return texture(gltf_index(gltf_member(info, "index")), gltf_index(gltf_member(info, "texCoord")),
                       gltf_member(gltf_member(info, "extensions"), "KHR_texture_transform"));
    }

    ModelTexture texture(int index, int uv_set, const tinygltf::Value& transform) {
        if (index < 0) return {};
        const tinygltf::Texture& given = gltf_item(document_->model().textures, index, "texture");
        const glm::vec2 offset = gltf_numbers(gltf_member(transform, "offset"), glm::vec4(0));
        const glm::vec2 scale = gltf_numbers(gltf_member(transform, "scale"), glm::vec4(1));
        const float turn = gltf_numbers(gltf_member(transform, "rotation"), glm::vec4(0)).x;
        const int own_set = gltf_index(gltf_member(transform, "texCoord"));
        ModelTexture result{
            .image = image(given.source),
            .uv_set = std::max(own_set >= 0 ? own_set : uv_set, 0),
            .transform = {scale.x * glm::vec3(std::cos(turn), -std::sin(turn), 0),
                          scale.y * glm::vec3(std::sin(turn), std::cos(turn), 0), glm::vec3(offset, 1)}};
        if (result.uv_set > 1) {
            warnings_->push_back(fmt::format("texture {} is left out: only two sets of coordinates are read", index));
            return {};
        }
        if (given.sampler < 0) return result;
        const tinygltf::Sampler& sampler = gltf_item(document_->model().samplers, given.sampler, "sampler");
        const auto wrap = [](int mode) {
            if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) return ModelTexture::Wrap::clamp;
            return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? ModelTexture::Wrap::mirror
                                                                 : ModelTexture::Wrap::repeat;
        };
        result.wrap = {wrap(sampler.wrapS), wrap(sampler.wrapT)};
        result.is_nearest = sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST;
        return result;
    }

    std::shared_ptr<const ColorImage> image(int index) {
        if (images_.contains(index)) return images_.at(index);
        std::shared_ptr<const ColorImage>& result = images_[index];
        if (index < 0) {
            warnings_->emplace_back("a texture is left out: it has no PNG or JPEG image");
            return result;
        }
        on_progress_(std::min(
            static_cast<double>(images_.size()) / static_cast<double>(document_->model().textures.size() + 1), 1.0));
        const std::string bytes = document_->image_bytes(index);
        const std::string name = document_->image_name(index);
        try {
            if (bytes.empty()) throw InputError(fmt::format("the texture {} is not beside it", name));
            Raster raster = decode_image(bytes, name);
            // glTF's coordinates are on the pixels as they are stored.
            raster.orientation = 1;
            result = make_color_image(std::move(raster), longest_side_);
        } catch (const InputError& error) {
            warnings_->push_back(fmt::format("{}, so it is drawn without that", error.what()));
        }
        return result;
    }

    const GltfDocument* document_;
    std::vector<std::string>* warnings_;
    OnProgress on_progress_;
    int longest_side_ = 0;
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

std::vector<ModelMaterial> read_materials(const GltfDocument& document, std::vector<std::string>& warnings,
                                          const OnProgress& on_progress) {
    // The specification's default is a rough white metal, which hides a model's form outdoors.
    constexpr glm::vec4 plain_color{0.6F, 0.6F, 0.6F, 1};
    MaterialReader reader(document, warnings, on_progress);
    std::vector<ModelMaterial> materials;
    for (const tinygltf::Material& given : document.model().materials) materials.push_back(reader.read(given));
    materials.push_back({.color = plain_color, .metallic = 0});
    return materials;
}

}  // namespace virga
