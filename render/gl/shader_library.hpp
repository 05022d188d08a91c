#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "render/gl/program.hpp"

namespace virga::gl {

/// Reads the shaders that were compiled into the binary.
std::optional<std::string> read_embedded_shader(const std::string& path);

/// Reads shaders from a folder laid out like shaders/.
ShaderReader folder_shader_reader(std::filesystem::path folder);

/// Compiles programs when they are first asked for, and keeps them.
class ShaderLibrary {
public:
    explicit ShaderLibrary(ShaderReader read) : read_(std::move(read)) {}

    /// A program from one file for each stage. One that is broken from the start falls back on the embedded text, and
    /// sets `error`.
    const Program& program(const std::vector<std::string>& paths, const Defines& defines);

    /// Recompiles whatever has changed. A program that no longer compiles stays as it was, and sets `error`.
    void reload();

    /// The latest compiler message, or nothing if all programs are up to date.
    [[nodiscard]] const std::string& error() const { return error_; }
    /// Grows whenever a reload replaces a program.
    [[nodiscard]] int revision() const { return revision_; }
    [[nodiscard]] std::vector<ShaderSource> compiled_sources() const;

private:
    using Key = std::pair<std::vector<std::string>, Defines>;

    std::shared_ptr<const Program> build(const ShaderReader& read, const Key& key);

    ShaderReader read_;
    std::map<Key, std::shared_ptr<const Program>> programs_;
    std::string error_;
    int revision_ = 0;
};

}  // namespace virga::gl
