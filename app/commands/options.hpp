// What the command line asks for, and the commands that carry it out. Each throws InputError for bad input.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "render/gl/shader_source.hpp"
#include "render/post/debug_view.hpp"
#include "render/scene/scene.hpp"

namespace virga {

struct SceneOptions {
    std::string source;
    std::string quality;
    std::vector<std::string> assignments;

    /// The scene, then the quality tier, then each --set.
    [[nodiscard]] Scene load() const;
};

struct DrawOptions {
    SceneOptions scene;
    glm::ivec2 size{1280, 720};
    double time = 0;
    std::filesystem::path shader_folder;

    [[nodiscard]] gl::ShaderReader shader_reader() const;
};

enum class RenderMode { final, realtime, reference };

struct RenderOptions {
    std::string output;
    RenderMode mode = RenderMode::final;
    DebugView view = DebugView::beauty;
    int samples = 0;  ///< 0 for the mode's default.
    int seed = 0;
    int warmup = 64;
    double fps = 60;
    std::optional<glm::ivec2> frames;  ///< The first and the last.
};

struct BenchOptions {
    int frames = 64;
    bool all_presets = false;
    std::filesystem::path json;
    std::filesystem::path compare;
};

void run_window(const DrawOptions& draw, float target_ms);
void run_render(const DrawOptions& draw, const RenderOptions& options);
void run_bench(DrawOptions draw, const BenchOptions& options);
void run_show(const SceneOptions& scene);
void run_presets();
void run_params(bool markdown);
void run_info();

}  // namespace virga
