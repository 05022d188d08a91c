// A glTF file as tinygltf parses it, with every index checked as it is followed. Faults are InputErrors.
#pragma once

#include <fmt/format.h>
#include <tiny_gltf.h>

#include <filesystem>
#include <glm/vec4.hpp>
#include <span>

#include "render/base/input_error.hpp"

namespace virga {

class GltfDocument {
public:
    explicit GltfDocument(const std::filesystem::path& path);

    [[nodiscard]] const tinygltf::Model& model() const { return model_; }
    /// Those that it names, and that were found.
    [[nodiscard]] const std::vector<std::string>& files() const { return files_; }

    /// An accessor's numbers in a row, `width` for each element, with a sparse one's changes made.
    template <class Number>
    [[nodiscard]] std::vector<Number> numbers(int accessor, std::size_t width) const;
    [[nodiscard]] std::size_t width_of(int accessor) const;
    /// An image file's bytes.
    [[nodiscard]] std::string_view image_bytes(int image) const;

private:
    [[nodiscard]] std::span<const unsigned char> view_bytes(int view) const;
    void parse(const std::string& bytes);
    [[nodiscard]] std::optional<std::filesystem::path> find(const std::string& uri) const;

    std::filesystem::path folder_;
    tinygltf::Model model_;
    std::vector<std::string> files_;
};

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
