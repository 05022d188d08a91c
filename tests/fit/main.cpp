// Fits the constants in shaders/clouds/optics/fitted.glsl, and reports their error on skies that were not fitted.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <chrono>
#include <cstring>
#include <random>

#include "app/platform/disk_cache.hpp"
#include "app/platform/headless_context.hpp"
#include "app/platform/system.hpp"
#include "render/gl/driver.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "tests/fit/fitted_file.hpp"
#include "tests/fit/least_squares.hpp"
#include "tests/support/doubling.hpp"
#include "tests/support/judged_sky.hpp"

namespace virga::test {
namespace {

constexpr const char* shader_folder = VIRGA_SOURCE "/shaders";
constexpr const char* fitted_path = "clouds/optics/fitted.glsl";
/// A sky with less cloud in view than this says little, and is passed over.
constexpr double least_cover = 0.1;

struct Options {
    int slabs = 60;
    int fitted_skies = 36;
    int held_out_skies = 24;
    int paths = 32;
    int rounds = 4;
    std::string only;
    std::filesystem::path pictures;
};

struct TracedSky {
    JudgedSky sky;
    Picture truth;
};

/// The source's shaders as they are now, so that edits during a long fit do not reach it.
gl::ShaderReader shaders_with(const std::string& fitted) {
    std::map<std::string, std::string> texts{{fitted_path, fitted}};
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
        use(file_.constants());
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
        fit("SLAB_", 4 * slabs.size(), [&](std::size_t which) {
            const SlabCase& slab = slabs[which / 4];
            Scene scene = slab.scene(which % 4);
            scene.quality.shadow_size = 256;
            // Cubes, since the largest error is what counts. Slanted views are allowed more.
            const double error = (slab.ratio(draw(scene, {4, 4}, 2), which % 4) - 1) / (which % 2 == 0 ? 0.1 : 0.14);
            return std::vector{error * error * error};
        });
    }

    void fit_skies() {
        const std::vector<TracedSky> skies = traced_skies(0, options_.fitted_skies);
        fit("HEAP_" + options_.only, skies.size(), [&](std::size_t which) {
            return sky_residuals(draw(skies[which].sky.scene, judged_size, 1), skies[which].truth);
        });
    }

    void report(int first_seed, int count) {
        const std::vector<TracedSky> skies = traced_skies(first_seed, count);
        fmt::print("| sky | coverage | sun's height | and bearing | mean | blocks |\n|---|--:|--:|--:|--:|--:|\n");
        glm::dvec2 sum(0);
        glm::dvec2 worst(0);
        for (const auto& [sky, truth] : skies) {
            const SkyError error = sky_error(draw(sky.scene, judged_size, 8), truth);
            fmt::print("| {} | {:+.1f}% | {:.1f}% |\n", sky.name, 100 * error.mean, 100 * error.blocks);
            const glm::dvec2 percent = 100.0 * glm::dvec2(std::abs(error.mean), error.blocks);
            sum += percent / static_cast<double>(skies.size());
            worst = glm::max(worst, percent);
            if (!options_.pictures.empty()) keep_pictures(sky.scene, truth);
        }
        fmt::print("| **average** | | | | {:.1f}% | {:.1f}% |\n| **worst** | | | | {:.1f}% | {:.1f}% |\n", sum.x, sum.y,
                   worst.x, worst.y);
    }

private:
    void use(std::span<const FittedFile::Constant> constants) {
        for (const auto& constant : constants)
            renderer_.runner().trial_constants()[constant.name] = static_cast<float>(constant.value);
    }

    Picture draw(const Scene& scene, glm::ivec2 size, int samples) {
        renderer_.final_mode().draw(Shot::of(scene, 0, size), samples);
        if (const std::string& error = renderer_.runner().shaders().error(); !error.empty())
            throw std::runtime_error(error);
        return Picture::of(renderer_.output().linear(), renderer_.output().pre_exposure_cd_m2());
    }

    void fit(const std::string& prefix, std::size_t cases,
             const std::function<std::vector<double>(std::size_t)>& residuals) {
        std::vector<FittedFile::Constant> constants = file_.constants(prefix);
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
                file_.save(constants);
                fmt::print(stderr, "{}*: residual {:.4f}\n", prefix, error);
            });
        use(file_.constants());
    }

    /// Red and blue in small blocks, which tell the sun's light from the sky's, and then their means over the picture.
    static std::vector<double> sky_residuals(const Picture& marched, const Picture& truth) {
        constexpr int block = 4;
        constexpr double weight_of_mean = 2.5;
        const std::vector<glm::dvec4> found = block_sums(marched, truth, block);
        const std::vector<glm::dvec4> wanted = block_sums(truth, truth, block);
        const glm::dvec4 total = std::accumulate(wanted.begin(), wanted.end(), glm::dvec4(0));
        std::vector<double> residuals;
        for (const int channel : {0, 2}) {
            double mean = 0;
            for (std::size_t i = 0; i < found.size(); ++i) {
                const double difference = (found[i][channel] - wanted[i][channel]) / total[channel];
                mean += difference;
                if (wanted[i].a == 0) continue;
                // Bright blocks are the tracer's noisiest.
                const double level = wanted[i][channel] / total[channel] * total.a / wanted[i].a;
                residuals.push_back(difference * std::sqrt(total.a / wanted[i].a / std::max(level, 1.0)));
            }
            residuals.push_back(weight_of_mean * mean);
        }
        return residuals;
    }

    std::vector<TracedSky> traced_skies(int first_seed, int count) {
        // Noise does not bias a fit, so that takes fewer paths.
        const int paths = first_seed < first_held_out_seed ? (options_.paths + 1) / 2 : options_.paths;
        std::vector<TracedSky> skies;
        for (int seed = first_seed; std::ssize(skies) < count; ++seed) {
            const JudgedSky sky = judged_sky(seed);
            const Picture glimpse = trace_sky(renderer_, sky.scene, {16, 9}, 1);
            if (sky_error(glimpse, glimpse).cover >= least_cover) skies.push_back({sky, traced(sky, glimpse, paths)});
        }
        return skies;
    }

    /// Kept on disk under the glimpse, which any change to the media or the tracer alters.
    Picture traced(const JudgedSky& sky, const Picture& glimpse, int paths) {
        const gl::Signature key = gl::Signature{}.add(paths).add_bytes(std::as_bytes(std::span(glimpse.pixels)));
        Picture truth{judged_size, std::vector<glm::vec4>(std::size_t{judged_size.x} * judged_size.y)};
        const std::size_t bytes = std::span(truth.pixels).size_bytes();
        if (const std::optional<std::string> kept = cache_.load(key); kept && kept->size() == bytes) {
            std::memcpy(truth.pixels.data(), kept->data(), bytes);
            return truth;
        }
        const auto start = std::chrono::steady_clock::now();
        truth = trace_sky(renderer_, sky.scene, judged_size, paths);
        cache_.store(key, std::string(reinterpret_cast<const char*>(truth.pixels.data()), bytes));
        fmt::print(stderr, "traced {} in {:.0f} s\n", sky.name,
                   std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        return truth;
    }

    /// The scene, and a float map of the last picture over the tracer's.
    void keep_pictures(const Scene& scene, const Picture& truth) {
        std::string map = fmt::format("PF\n{} {}\n-1\n", judged_size.x, 2 * judged_size.y);
        for (const Picture& picture :
             {truth, Picture::of(renderer_.output().linear(), renderer_.output().pre_exposure_cd_m2())}) {
            for (const glm::vec4& pixel : picture.pixels)
                map.append(reinterpret_cast<const char*>(&pixel), 3 * sizeof(float));
        }
        const std::filesystem::path name = options_.pictures / fmt::format("{:04}", scene.clouds.layers.front().seed);
        write_file(name.string() + ".pfm", map);
        write_file(name.string() + ".toml", format_scene(scene));
    }

    Options options_;
    FittedFile file_{std::filesystem::path(shader_folder) / fitted_path};
    gl::TextureCache cache_ = disk_cache(cache_folder() / "fit", 1000);
    HeadlessContext context_;
    gl::DebugOutput debug_output_{[](const gl::Problem& problem) { fmt::print(stderr, "{}\n", problem.text); }};
    Renderer renderer_{shaders_with(file_.as_uniforms())};
};

int run_fit(int argc, char** argv) {
    Options options;
    std::vector<std::string> stages{"slabs", "skies", "report"};
    CLI::App app("Fits the clouds' light, and rewrites shaders/clouds/optics/fitted.glsl.", "virga_fit");
    app.add_option("STAGES", stages, "Any of slabs, skies, report and report-fitted (default: the first three)")
        ->check(CLI::IsMember({"slabs", "skies", "report", "report-fitted"}));
    app.option_defaults()->always_capture_default();
    app.add_option("--slabs", options.slabs, "Random slabs to fit")->check(CLI::Range(1, 10000));
    app.add_option("--skies", options.fitted_skies, "Random skies to fit")
        ->check(CLI::Range(1, first_held_out_seed / 2));
    app.add_option("--held-out", options.held_out_skies, "Other skies to report")->check(CLI::Range(1, 10000));
    app.add_option("--paths", options.paths, "For each pixel of the tracer's")->check(CLI::Range(1, 1 << 20));
    app.add_option("--rounds", options.rounds, "Steps of each fit")->check(CLI::Range(1, 1000));
    app.add_option("--only", options.only, "Fit only the skies' constants whose names go on so after HEAP_");
    app.add_option("--pictures", options.pictures, "Keep each reported sky and its pictures here")
        ->check(CLI::ExistingDirectory);
    CLI11_PARSE(app, argc, argv);

    Fitter fitter(options);
    for (const std::string& stage : stages) {
        if (stage == "slabs") fitter.fit_slabs();
        if (stage == "skies") fitter.fit_skies();
        if (stage == "report") fitter.report(first_held_out_seed, options.held_out_skies);
        if (stage == "report-fitted") fitter.report(0, options.fitted_skies);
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
