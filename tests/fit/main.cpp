// Fits the constants of the clouds' light and the fog's, and reports their error on scenes that were not fitted.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <numeric>
#include <random>

#include "app/platform/disk_cache.hpp"
#include "app/platform/headless_context.hpp"
#include "app/platform/system.hpp"
#include "render/gl/driver.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/loading/asset_cache.hpp"
#include "tests/fit/fitted_file.hpp"
#include "tests/fit/least_squares.hpp"
#include "tests/fit/residuals.hpp"
#include "tests/support/doubling.hpp"
#include "tests/support/fog_scenes.hpp"

namespace virga::test {
namespace {

constexpr const char* shader_folder = VIRGA_SOURCE "/shaders";
constexpr const char* clouds_path = "clouds/optics/fitted.glsl";
constexpr const char* fog_path = "fog/fitted.glsl";
constexpr int fitted_side = 72;
constexpr int judged_side = 96;

struct Options {
    int slabs = 60;
    int fitted_skies = 48;
    int fitted_views = 24;
    int held_out_skies = 24;
    int held_out_views = 8;
    int fitted_fogs = 360;
    int held_out_fogs = 300;
    int paths = 48;
    int rounds = 4;
    std::filesystem::path pictures;
};

/// The source's shaders as they are now, so that edits during a long fit do not reach it.
gl::ShaderReader shaders_with(std::map<std::string, std::string> texts) {
    for (const auto& file : std::filesystem::recursive_directory_iterator(shader_folder)) {
        const std::string path = file.path().lexically_relative(shader_folder).generic_string();
        if (file.is_regular_file()) texts.emplace(path, read_file(file.path(), std::size_t{1} << 20U));
    }
    return [texts](const std::string& path) {
        return texts.contains(path) ? std::optional(texts.at(path)) : std::nullopt;
    };
}

class Fitter {
public:
    explicit Fitter(Options options) : options_(std::move(options)) {
        renderer_.runner().set_cache(cache_);
        use(clouds_.constants());
        use(fog_.constants());
    }

    void fit_fog() {
        std::vector<TracedView> views = traced_.fogs(0, options_.fitted_fogs, options_.paths);
        // Mist scatters only once, so it says little of the constants.
        std::erase_if(views, [](const TracedView& view) { return view.sky.scene.terrain.enabled; });
        std::ranges::move(traced_.fog_banks(options_.fitted_fogs / fog_kinds, options_.paths),
                          std::back_inserter(views));
        fit(fog_, "FOG_", views.size(), [&](std::size_t which) {
            const TracedView& view = views[which];
            return fog_residuals(draw(view.sky.scene, view.truth().size, 1, DebugView::fog_light), view.truth());
        });
    }

    void report_fog(bool held_out) {
        std::map<std::string, std::vector<double>> errors;
        const std::vector<TracedView> views =
            held_out ? traced_.fogs(first_held_out_fog, options_.held_out_fogs, options_.paths)
                     : traced_.fogs(0, options_.fitted_fogs, options_.paths);
        for (const TracedView& view : views) {
            const Picture realtime = realtime_fog(renderer_, view.sky.scene);
            if (!options_.pictures.empty())
                keep_pictures(view, draw(view.sky.scene, view.truth().size, 2, DebugView::fog_light));
            for (const std::string& kind : {view.sky.name, std::string("**all**")})
                errors[kind].push_back(100 * (luminance(realtime.mean()) / luminance(view.truth().mean()) - 1));
        }
        fmt::print("| kind | average size | within 15% | lowest | highest |\n|---|--:|--:|--:|--:|\n");
        for (const auto& [kind, percents] : errors) {
            double sum = 0;
            for (const double percent : percents) sum += std::abs(percent);
            fmt::print("| {} | {:.1f}% | {} of {} | {:+.0f}% | {:+.0f}% |\n", kind,
                       sum / static_cast<double>(percents.size()),
                       std::ranges::count_if(percents, [](double percent) { return std::abs(percent) <= 15; }),
                       percents.size(), std::ranges::min(percents), std::ranges::max(percents));
        }
    }

    void fit_slabs() {
        std::mt19937 random(1);
        const auto unit = [&] { return static_cast<float>(random() % 1001) / 1000; };
        // The corners of the range are the hardest, so chance is pushed toward them.
        const auto outer = [&] { return std::clamp(1.4F * unit() - 0.2F, 0.0F, 1.0F); };
        std::vector<SlabCase> slabs;
        for (int i = 0; i < options_.slabs; ++i) {
            const float g = 0.87F * std::sqrt(std::sqrt(outer()));
            const float optical_depth = 4 * std::pow(25.0F, std::pow(outer(), 1.5F));
            // The zenith is a case of its own, where the view from below looks into the sun.
            for (const SlabCase& slab : solve_slab(g, optical_depth, {std::lerp(0.15F, 1.0F, outer()), 1})) {
                if (slab.mu0 < 1 || (g > 0.75F && i % 2 == 0)) slabs.push_back(slab);
            }
        }
        fit(clouds_, "SLAB_", 4 * slabs.size(), [&](std::size_t which) {
            const SlabCase& slab = slabs[which / 4];
            Scene scene = slab.scene(which % 4);
            scene.quality.shadow_size = 256;
            // Cubes, since the largest error is what counts. Slanted views are allowed more.
            const double error = (slab.ratio(draw(scene, {4, 4}, 2), which % 4) - 1) / (which % 2 == 0 ? 0.1 : 0.14);
            return std::vector{error * error * error};
        });
    }

    /// The constants whose names start with `prefix`.
    void fit_skies(const std::string& prefix) {
        // Noise does not bias a fit, so that takes fewer paths.
        std::vector<TracedView> views = traced_.skies(0, options_.fitted_skies, (options_.paths + 2) / 3);
        std::ranges::move(close_views(false), std::back_inserter(views));
        // The presets are seen most, so each counts for more, and the one close view among them most of all.
        constexpr std::array preset_weights{3.0, 12.0};
        const std::size_t first_preset = views.size();
        std::ranges::move(traced_.presets(options_.paths), std::back_inserter(views));
        const std::vector<ViewResiduals> residuals(views.begin(), views.end());
        fit(clouds_, prefix, views.size(), [&](std::size_t which) {
            std::vector<double> found =
                residuals[which].of(draw(views[which].sky.scene, views[which].traces.front().size, 1));
            // A pseudo-Huber loss, so that one view which no constants can suit does not take the fit over.
            const double squares = std::inner_product(found.begin(), found.end(), found.begin(), 0.0);
            const double weight = which < first_preset ? 2 / (1 + std::sqrt(1 + 4 * squares))
                                                       : preset_weights.at(views[which].traces.size() - 1);
            for (double& residual : found) residual *= std::sqrt(weight);
            return found;
        });
    }

    void report_skies(bool held_out) {
        const std::vector<TracedView> views =
            held_out ? traced_.skies(first_held_out_seed, options_.held_out_skies, options_.paths)
                     : traced_.skies(0, options_.fitted_skies, (options_.paths + 2) / 3);
        fmt::print("| sky | coverage | sun's height | and bearing | mean | blocks |\n|---|--:|--:|--:|--:|--:|\n");
        glm::dvec2 sum(0);
        glm::dvec2 worst(0);
        for (const TracedView& view : views) {
            const SkyError error = sky_error(judge(view), view.truth());
            fmt::print("| {} | {:+.1f}% | {:.1f}% |\n", view.sky.name, 100 * error.mean, 100 * error.blocks);
            const glm::dvec2 percent = 100.0 * glm::dvec2(std::abs(error.mean), error.blocks);
            sum += percent / static_cast<double>(views.size());
            worst = glm::max(worst, percent);
        }
        fmt::print("| **average** | | | | {:.1f}% | {:.1f}% |\n| **worst** | | | | {:.1f}% | {:.1f}% |\n", sum.x, sum.y,
                   worst.x, worst.y);
    }

    void report_relief(bool held_out) {
        fmt::print(
            "| view | lit from | sun's height | true relief | contrast | correlation | mean "
            "|\n|---|---|--:|--:|--:|--:|--:|\n");
        for (const TracedView& view : close_views(held_out)) {
            const Picture marched = judge(view);
            const Relief relief = relief_of(marched, view.traces.front(), view.traces.back());
            fmt::print("| {} | {:.1f}% | {:.2f} | {:.2f} | {:+.1f}% |\n", view.sky.name, 100 * relief.truth,
                       relief.contrast, relief.correlation, 100 * sky_error(marched, view.truth()).mean);
        }
    }

    void report_presets() {
        for (const TracedView& view : traced_.presets(options_.paths)) {
            const Picture marched = judge(view);
            const SkyError error = sky_error(marched, view.truth());
            fmt::print("{}: mean {:+.1f}%, blocks {:.1f}%", view.sky.name, 100 * error.mean, 100 * error.blocks);
            if (view.traces.size() > 1) {
                const Relief relief = relief_of(marched, view.traces.front(), view.traces.back());
                fmt::print(", contrast {:.2f}, correlation {:.2f}", relief.contrast, relief.correlation);
            }
            fmt::print("\n");
        }
    }

private:
    std::vector<TracedView> close_views(bool held_out) {
        return held_out
                   ? traced_.close_views(first_held_out_seed, options_.held_out_views, judged_side, 2 * options_.paths)
                   : traced_.close_views(0, options_.fitted_views, fitted_side, options_.paths);
    }

    Picture judge(const TracedView& view) {
        Picture marched = draw(view.sky.scene, view.traces.front().size, 8);
        if (!options_.pictures.empty()) keep_pictures(view, marched);
        return marched;
    }

    void use(std::span<const FittedFile::Constant> constants) {
        for (const auto& constant : constants)
            renderer_.runner().trial_constants()[constant.name] = static_cast<float>(constant.value);
    }

    Picture draw(const Scene& scene, glm::ivec2 size, int samples, DebugView view = DebugView::beauty) {
        Shot shot = Shot::of(scene, 0, size, view);
        shot.attach(assets_.load(scene, 0));
        renderer_.final_mode().draw(shot, samples);
        if (const std::string& error = renderer_.runner().shaders().error(); !error.empty())
            throw std::runtime_error(error);
        return Picture::of(renderer_.output().linear(), renderer_.output().pre_exposure_cd_m2());
    }

    void fit(FittedFile& file, const std::string& prefix, std::size_t cases,
             const std::function<std::vector<double>(std::size_t)>& residuals) {
        std::vector<FittedFile::Constant> constants = file.constants(prefix);
        std::vector<double> start;
        std::ranges::transform(constants, std::back_inserter(start), &FittedFile::Constant::value);
        const auto take = [&](std::span<const double> values) {
            for (std::size_t i = 0; i < values.size(); ++i) constants[i].value = values[i];
            use(constants);
        };
        least_squares(
            start, cases,
            [&](std::size_t which, std::span<const double> values) {
                take(values);
                return residuals(which);
            },
            options_.rounds,
            [&](std::span<const double> values, double error) {
                take(values);
                file.save(constants);
                fmt::print(stderr, "{}*: residual {:.4f}\n", prefix, error);
            });
        use(file.constants());
    }

    /// The scene, and a float map of the marched picture over the traces.
    void keep_pictures(const TracedView& view, const Picture& marched) {
        std::vector<Picture> pictures = view.traces;
        pictures.push_back(marched);
        std::string map = fmt::format("PF\n{} {}\n-1\n", marched.size.x, marched.size.y * std::ssize(pictures));
        for (const Picture& picture : pictures) {
            for (const glm::vec4& pixel : picture.pixels)
                map.append(reinterpret_cast<const char*>(&pixel), 3 * sizeof(float));
        }
        const std::filesystem::path name = options_.pictures / fmt::format("{:03}", pictures_kept_++);
        write_file(name.string() + ".pfm", map);
        write_file(name.string() + ".toml", format_scene(view.sky.scene));
    }

    Options options_;
    FittedFile clouds_{std::filesystem::path(shader_folder) / clouds_path};
    FittedFile fog_{std::filesystem::path(shader_folder) / fog_path};
    gl::BlobCache cache_ = disk_cache(cache_folder() / "fit", 3000);
    AssetCache assets_;
    HeadlessContext context_;
    gl::DebugOutput debug_output_{[](const gl::Problem& problem) { fmt::print(stderr, "{}\n", problem.text); }};
    Renderer renderer_{shaders_with({{clouds_path, clouds_.as_uniforms()}, {fog_path, fog_.as_uniforms()}})};
    TracedViews traced_{renderer_, cache_};
    int pictures_kept_ = 0;
};

int run_fit(int argc, char** argv) {
    Options options;
    std::vector<std::string> stages{"slabs", "grid", "skies", "report", "relief"};
    CLI::App app("Fits the light of clouds and fog, and rewrites the shaders' fitted.glsl files.", "virga_fit");
    app.add_option("STAGES", stages,
                   "Any of slabs, grid, skies, report, relief, presets, report-fitted, relief-fitted, fog, fog-report "
                   "and fog-report-fitted (default: the "
                   "first five)")
        ->check(CLI::IsMember({"slabs", "grid", "skies", "report", "relief", "presets", "report-fitted",
                               "relief-fitted", "fog", "fog-report", "fog-report-fitted"}));
    app.option_defaults()->always_capture_default();
    app.add_option("--slabs", options.slabs, "Random slabs to fit")->check(CLI::Range(1, 10000));
    app.add_option("--skies", options.fitted_skies, "Random skies to fit")
        ->check(CLI::Range(1, first_held_out_seed / 2));
    app.add_option("--held-out", options.held_out_skies, "Other skies to report")->check(CLI::Range(1, 10000));
    app.add_option("--views", options.fitted_views, "Close views to fit")->check(CLI::Range(1, first_held_out_seed));
    app.add_option("--held-out-views", options.held_out_views, "Other close views to report")
        ->check(CLI::Range(1, 10000));
    app.add_option("--fogs", options.fitted_fogs, "Random fogs to fit")->check(CLI::Range(1, first_held_out_fog));
    app.add_option("--held-out-fogs", options.held_out_fogs, "Other fogs to report")->check(CLI::Range(1, 10000));
    app.add_option("--paths", options.paths, "For each pixel of the tracer's")->check(CLI::Range(2, 1 << 20));
    app.add_option("--rounds", options.rounds, "Steps of each fit")->check(CLI::Range(1, 1000));
    app.add_option("--pictures", options.pictures, "Keep each reported sky and its pictures here")
        ->check(CLI::ExistingDirectory);
    CLI11_PARSE(app, argc, argv);

    Fitter fitter(options);
    for (const std::string& stage : stages) {
        if (stage == "slabs") fitter.fit_slabs();
        if (stage == "grid") fitter.fit_skies("GRID_");
        if (stage == "skies") fitter.fit_skies("HEAP_");
        if (stage == "fog") fitter.fit_fog();
        if (stage.starts_with("fog-report")) fitter.report_fog(stage == "fog-report");
        if (stage == "presets") fitter.report_presets();
        if (stage.starts_with("report")) fitter.report_skies(stage == "report");
        if (stage.starts_with("relief")) fitter.report_relief(stage == "relief");
    }
    return 0;
}

}  // namespace
}  // namespace virga::test

int main(int argc, char** argv) {
    try {
        return virga::test::run_fit(argc, argv);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
