#pragma once

#include <atomic>
#include <filesystem>
#include <future>
#include <map>
#include <memory>
#include <string>

#include "render/gl/shaders/program.hpp"

namespace virga::gl {

/// Reads the shaders that were compiled into the binary.
std::optional<std::string> read_embedded_shader(const std::string& path);

/// Reads shaders from a folder laid out like shaders/.
ShaderReader folder_shader_reader(std::filesystem::path folder);

/// A program to be built on another thread, whose context shares its objects with this one's.
struct CompileJob {
    std::packaged_task<std::shared_ptr<const Program>()> build;
    /// A frame waits for it, so it goes before those that are only expected.
    std::atomic<bool> is_needed = false;
};

using BackgroundCompiler = std::function<void(std::shared_ptr<CompileJob>)>;

/// One file for each stage, and the switches.
struct Variant {
    std::vector<std::string> paths;
    Defines defines{};
};

/// Compiles programs when they are first asked for or expected, and keeps them.
class ShaderLibrary {
public:
    explicit ShaderLibrary(ShaderReader read) : read_(std::move(read)) {}

    /// One that is broken from the start falls back on the embedded text, and sets `error`. If `waits` is off and there
    /// is a background compiler, it is nothing until that has built it.
    const Program* program(const Variant& variant, bool waits);
    /// Has the background compiler build it when that has nothing else to do.
    void expect(const Variant& variant);

    void set_background_compiler(BackgroundCompiler compiler) { background_ = std::move(compiler); }
    [[nodiscard]] bool compiles_ahead() const { return background_ != nullptr; }
    /// How many programs that has yet to build, of those that were asked for.
    [[nodiscard]] std::size_t pending() const;
    void set_binary_cache(BlobCache cache) { binaries_ = std::move(cache); }

    /// Recompiles whatever has changed. A program that no longer compiles stays as it was, and sets `error`.
    void reload();
    /// The latest compiler message, or nothing if all programs are up to date.
    [[nodiscard]] const std::string& error() const { return error_; }
    /// Grows whenever earlier results may not be what the programs would now give.
    [[nodiscard]] int revision() const { return revision_; }
    void revise() { ++revision_; }
    /// Of the programs that have been asked for.
    [[nodiscard]] std::vector<ShaderSource> compiled_sources() const;

private:
    struct Build {
        std::shared_future<std::shared_ptr<const Program>> result;
        std::shared_ptr<CompileJob> job{};  ///< If it went to the background.

        [[nodiscard]] bool is_under_way() const;
        void hurry() const;
    };

    struct Entry {
        Variant variant;
        Build build;  ///< One that has failed is not tried again until a reload.
        std::shared_ptr<const Program> program{};
        bool has_fallen_back = false;
    };

    Entry& entry_for(const Variant& variant, bool in_background);
    Build start(const ShaderReader& read, const Variant& variant, bool in_background);

    ShaderReader read_;
    std::map<std::uint64_t, Entry> entries_;
    /// By their text, since many variants differ only in switches that a shader never mentions.
    std::map<std::uint64_t, Build> builds_;
    BlobCache binaries_;
    BackgroundCompiler background_;
    std::string error_;
    int revision_ = 0;
};

}  // namespace virga::gl
