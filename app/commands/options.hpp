// What the command line asks for, and the commands that carry it out. Each throws InputError for bad input.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/export/export_job.hpp"
#include "app/export/voxel_job.hpp"
#include "app/platform/window.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {

struct SceneOptions {
    std::string source;
    std::string quality;
    std::vector<std::string> assignments;

    /// The scene, then the quality tier, then each --set.
    [[nodiscard]] SceneFile read(const MayReach& may_reach = {}) const;
};

/// A command's scene, with its files read, but for the volumes.
class OpenScene {
public:
    explicit OpenScene(const SceneOptions& options);

    /// Gives a shot of it its assets, and waits for them.
    [[nodiscard]] Shot whole(Shot shot);
    /// Throws InputError for a fault of the supply.
    void check() const { supply.check(mentions_); }
    /// Logs what has not been logged yet.
    void warn_of(const Assets& assets);

    Scene scene;
    AssetCache cache;
    /// Its only faults are models that are not there, and what is hidden.
    Supply supply;

private:
    FileMentions mentions_;
    std::set<std::string> warnings_;
};

struct DrawOptions {
    static constexpr glm::ivec2 default_size{1280, 720};

    SceneOptions scene;
    std::optional<glm::ivec2> size;
    std::optional<double> time;
    std::filesystem::path shader_folder;
    std::string device;

    [[nodiscard]] gl::ShaderReader shader_reader() const;
    /// Whoever is editing the shaders gets a debug context.
    [[nodiscard]] ContextUse context_use() const {
        return shader_folder.empty() ? ContextUse::drawing : ContextUse::debugging;
    }
};

/// The ProblemHandler of the commands that draw.
void log_problem(const gl::Problem& problem);

enum class RenderMode { final, realtime, reference };

struct RenderOptions {
    ExportSettings settings;
    RenderMode mode = RenderMode::final;
    std::optional<int> samples;
    std::optional<double> fps;
    int warmup = 64;
};

enum class Motion { flight, lapse, scene };
inline constexpr std::array motion_names{"flight", "lapse", "scene"};

struct BenchOptions {
    Motion motion = Motion::flight;
    int frames = 64;
    bool all_presets = false;
    bool quality_report = false;
    std::filesystem::path json;
    std::filesystem::path compare;
};

void run_window(const DrawOptions& draw, float target_ms);
void run_render(const DrawOptions& draw, const RenderOptions& options);
void run_voxelize(const DrawOptions& draw, const VoxelSettings& settings);
void run_bench(DrawOptions draw, const BenchOptions& options);
/// Measures how well real time follows the standard moves.
void run_quality_report(const DrawOptions& draw, const std::filesystem::path& json);
/// Writes a picture of each pass of one real-time frame into a folder.
void run_passes(const DrawOptions& draw, const std::filesystem::path& folder);
void run_show(const SceneOptions& scene);
void run_pack(const SceneOptions& scene, const std::filesystem::path& path);
void run_presets();
void run_params(bool markdown);
void run_info(const std::string& device);
/// Throws if a check fails.
void run_check(const DrawOptions& draw, std::optional<gl::Tuning> tuning);

}  // namespace virga
