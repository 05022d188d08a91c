// A glTF file as tinygltf parses it, with every index checked as it is followed. Faults are InputErrors.
#pragma once

#include <fmt/format.h>
#include <tiny_gltf.h>

#include <filesystem>
#include <glm/vec4.hpp>
#include <memory>
#include <span>

#include "render/base/input_error.hpp"
#include "render/base/progress.hpp"

namespace virga {

struct GltfChannel {
    int animation = 0;
    int sampler = 0;
};

/// The first channel that moves each thing, by its JSON pointer: a node's transform, or by KHR_animation_pointer any
/// value.
using GltfChannels = std::map<std::string, GltfChannel>;

class GltfDocument {
public:
    GltfDocument(const std::filesystem::path& path, const OnProgress& on_progress);

    /// Without its buffers and images.
    [[nodiscard]] const tinygltf::Model& model() const { return model_; }
    /// Those that it names, and that were found.
    [[nodiscard]] const std::vector<std::string>& files() const { return files_; }
    [[nodiscard]] const std::vector<std::string>& unread_extensions() const { return unread_extensions_; }
    [[nodiscard]] const GltfChannels& channels() const { return channels_; }

    /// An accessor's numbers in a row, `width` for each element, with a sparse one's changes made.
    template <class Number>
    [[nodiscard]] std::vector<Number> numbers(int accessor, std::size_t width) const;
    [[nodiscard]] std::size_t width_of(int accessor) const;
    /// An image file's bytes, or none if it is lost.
    [[nodiscard]] std::string image_bytes(int image) const;
    [[nodiscard]] std::string image_name(int image) const;

private:
    struct Image {
        std::string uri;
        int view = -1;
    };

    [[nodiscard]] std::span<const unsigned char> view_bytes(int view) const;

    std::filesystem::path folder_;
    tinygltf::Model model_;
    std::vector<std::string> buffers_;
    std::vector<Image> images_;
    std::vector<std::string> files_;
    std::vector<std::string> unread_extensions_;
    GltfChannels channels_;
};

/// Shares what `read` makes of a file. Its faults and its warnings get the file's name.
template <class Read>
auto read_gltf_with(const std::filesystem::path& path, const OnProgress& on_parsing, const Read& read) {
    try {
        auto contents = read(GltfDocument(path, on_parsing));
        for (std::string& warning : contents.warnings) warning = fmt::format("{}: {}", path.string(), warning);
        return std::make_shared<const decltype(contents)>(std::move(contents));
    } catch (const std::exception& error) {
        if (std::string_view(error.what()).starts_with("cannot read")) throw;
        throw InputError(fmt::format("cannot read {}: {}", path.string(), cause_of(error)));
    }
}

template <class Item>
const Item& gltf_item(const std::vector<Item>& items, int index, std::string_view kind) {
    if (index < 0 || static_cast<std::size_t>(index) >= items.size())
        throw InputError(fmt::format("it refers to {} {}, but has {} of them", kind, index, items.size()));
    return items[static_cast<std::size_t>(index)];
}

/// A member of an object, or of a map of extensions; a null value if there is none.
const tinygltf::Value& gltf_member(const tinygltf::Value& object, const std::string& name);
const tinygltf::Value& gltf_member(const tinygltf::ExtensionMap& extensions, const std::string& name);
/// A number, or the first few of an array, over `defaults`.
glm::vec4 gltf_numbers(const tinygltf::Value& value, glm::vec4 defaults);
glm::vec4 gltf_numbers(const std::vector<double>& values, glm::vec4 defaults);
/// Negative for none.
int gltf_index(const tinygltf::Value& value);

}  // namespace virga
