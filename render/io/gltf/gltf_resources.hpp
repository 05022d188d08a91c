// The bytes that a glTF file holds or names: its JSON, its buffers and its images. Faults are InputErrors.
#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>

#include "render/base/progress.hpp"

namespace virga {

/// Finds what a URI names, on this machine only.
class GltfFolder {
public:
    explicit GltfFolder(std::filesystem::path path) : path_(std::move(path)) {}

    /// As a path from the folder, unless the URI is an absolute path that leads to it. Nothing for a data URI.
    [[nodiscard]] std::optional<std::filesystem::path> find(const std::string& uri) const;
    /// Nothing if it is not there.
    [[nodiscard]] std::optional<std::string> read(const std::string& uri) const;

private:
    [[nodiscard]] std::optional<std::filesystem::path> find_name(std::string name) const;

    std::filesystem::path path_;
};

struct GltfResources {
    nlohmann::json root;
    /// One that has no bytes of its own, as meshopt's fallback, is empty.
    std::vector<std::string> buffers;

    static GltfResources read(const std::filesystem::path& path);

    /// `range` is a buffer view, or anything else with a buffer, a byteOffset and a byteLength.
    [[nodiscard]] std::string_view bytes_of(const nlohmann::json& range) const;
    /// Returns the range that they then have.
    nlohmann::json add_buffer(std::string bytes);
};

/// Replaces what Draco and meshopt have compressed by plain buffer views.
void decompress(GltfResources& resources, const OnProgress& on_progress);

}  // namespace virga
