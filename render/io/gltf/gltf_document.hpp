// A glTF file, with every index checked as it is followed. Faults are InputErrors.
#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <map>
#include <set>

#include "render/base/input_error.hpp"
#include "render/io/gltf/gltf_value.hpp"

namespace virga {

/// It reads a file that it names only once something in that is asked for.
class GltfDocument {
public:
    explicit GltfDocument(const std::filesystem::path& path);

    GltfValue operator[](const std::string& name) const { return GltfValue(root_)[name]; }
    /// Of a list at the top, such as "nodes".
    [[nodiscard]] GltfValue item(const std::string& list, int index) const;
    [[nodiscard]] const std::vector<std::string>& unread_extensions() const { return unread_extensions_; }

    /// An accessor's numbers in a row, `width` for each element, with a sparse one's changes made.
    template <class Number>
    [[nodiscard]] std::vector<Number> numbers(int accessor, std::size_t width);
    [[nodiscard]] std::size_t width_of(int accessor) const;
    [[nodiscard]] std::string_view view_bytes(int view);

    struct File {
        std::string bytes{};
        std::string name{};  ///< From the document's folder; empty for what the document holds itself.
    };
    /// No bytes, if it is lost.
    [[nodiscard]] File image_file(int image);
    [[nodiscard]] std::string image_name(int image) const;

    /// Those of the buffers that have been read.
    [[nodiscard]] std::set<std::string> buffer_files() const;
    /// Where those that were not found would be, from the document's folder.
    [[nodiscard]] const std::set<std::string>& lost_files() const { return lost_files_; }

private:
    std::optional<File> read_uri(std::string_view uri);
    /// `range` has a buffer, a byteOffset and a byteLength.
    std::string_view bytes_of(GltfValue range);

    std::filesystem::path folder_;
    nlohmann::json root_;
    std::map<int, File> buffers_;
    std::map<int, std::string> decoded_views_;
    std::vector<std::string> unread_extensions_;
    std::set<std::string> lost_files_;
};

inline GltfValue gltf_item(GltfValue list, int index, std::string_view name) {
    if (index < 0 || static_cast<std::size_t>(index) >= list.size())
        throw InputError(fmt::format("it refers to item {} of its {}, but has {} of them", index, name, list.size()));
    return list.at(static_cast<std::size_t>(index));
}

}  // namespace virga
