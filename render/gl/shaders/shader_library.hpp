#pragma once

#include <filesystem>
#include <future>
#include <map>
#include <memory>
#include <set>
#include <string>

#include "render/gl/shaders/program.hpp"

namespace virga::gl {

/// Reads the shaders that were compiled into the binary.
std::optional<std::string> read_embedded_shader(const std::string& path);

/// Reads shaders from a folder laid out like shaders/.
ShaderReader folder_shader_reader(std::filesystem::path folder);

using BuiltProgram = std::shared_future<std::shared_ptr<const Program>>;
/// Builds a program on another thread, whose context shares its objects with this one's.
using BackgroundCompiler = std::function<BuiltProgram(std::vector<ShaderSource>)>;

/// Compiles programs when they are first asked for, and keeps them.
class ShaderLibrary {
public:
    explicit ShaderLibrary(ShaderReader read) : read_(std::move(read)) {}

    /// A program from one file for each stage. One that is broken from the start falls back on the embedded text, and
    /// sets `error`. If `waits` is off and there is a background compiler, it is nothing until that has built it.
    const Program* program(const std::vector<std::string>& paths, const Defines& defines, bool waits);
    void set_background_compiler(BackgroundCompiler compiler) { background_ = std::move(compiler); }
    /// How many programs that has yet to build.
    [[nodiscard]] std::size_t pending() const;

    /// Recompiles whatever has changed. A program that no longer compiles stays as it was, and sets `error`.
    void reload();

    /// The latest compiler message, or nothing if all programs are up to date.
    [[nodiscard]] const std::string& error() const { return error_; }
    /// Grows whenever earlier results may not be what the programs would now give.
    [[nodiscard]] int revision() const { return revision_; }
    void revise() { ++revision_; }
    [[nodiscard]] std::vector<ShaderSource> compiled_sources() const;

private:
    using Key = std::pair<std::vector<std::string>, Defines>;

    BuiltProgram start(const ShaderReader& read, const Key& key, bool waits);
    std::shared_ptr<const Program> build(const ShaderReader& read, const Key& key) {
        return start(read, key, true).get();
    }

    ShaderReader read_;
    std::map<Key, std::shared_ptr<const Program>> programs_;
    /// Those that are being built, and those that failed, which are not tried again until a reload.
    std::map<Key, BuiltProgram> started_;
    std::set<Key> fallen_back_;
    BackgroundCompiler background_;
    std::string error_;
    int revision_ = 0;
};

}  // namespace virga::gl
