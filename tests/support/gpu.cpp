#include "tests/support/gpu.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <glm/geometric.hpp>

#include "app/platform/headless_context.hpp"
#include "render/gl/driver.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/loading/asset_cache.hpp"

namespace virga::test {
namespace {

void fail_test(const gl::Problem& problem) {
    ADD_FAILURE() << problem.text;
}

struct Gpu {
    HeadlessContext context{"", ContextUse::debugging};
    gl::DebugOutput debug_output{fail_test};
    Renderer renderer{gl::read_embedded_shader, fail_test};
    AssetCache cache;
    Supply supply;
};

/// Lets go of the context before the driver's own exit handlers run.
class GpuEnvironment : public testing::Environment {
public:
    void TearDown() override { gpu.reset(); }
    std::optional<Gpu> gpu;
};

auto* const environment = static_cast<GpuEnvironment*>(testing::AddGlobalTestEnvironment(new GpuEnvironment));

}  // namespace

Renderer& renderer() {
    if (!environment->gpu) environment->gpu.emplace();
    return environment->gpu->renderer;
}

Assets assets_of(const Scene& scene, double time) {
    return AssetCache().load(scene_at(scene, time), time);
}

float ground_altitude(const Scene& scene, glm::vec2 place) {
    return renderer().probe().ground_altitude(shot_of(scene, 0, {}).land(), place);
}

void settle(Editor& editor) {
    editor.advance(0);
    while (editor.is_reading() && editor.files.question().empty()) {
        editor.files.cache().wait_a_little();
        editor.advance(0);
    }
}

Shot shot_of(const Scene& scene, double time, glm::ivec2 size, DebugView view) {
    renderer();
    Shot shot = Shot::of(scene, time, size, view);
    Gpu& gpu = *environment->gpu;
    gpu.cache.look_again();
    gpu.supply = gpu.cache.wait_for(shot.scene, time);
    gpu.supply.check();
    shot.attach(gpu.supply.assets);
    return shot;
}

std::vector<glm::vec4> probe(const std::vector<std::string>& includes, const std::string& statements, int count,
                             const gl::Bindings& values) {
    renderer();
    std::string source;
    for (const std::string& include : includes) source += fmt::format("#include \"{}\"\n", include);
    source += fmt::format(
        "layout(location = 0) out vec4 result;\n"
        "vec4 evaluate(int i, float u) {{ {} }}\n"
        "void main() {{ result = evaluate(int(gl_FragCoord.x), gl_FragCoord.x / {}.0); }}\n",
        statements, count);
    gl::PassRunner runner(
        [&](const std::string& path) { return path == "probe.frag" ? source : gl::read_embedded_shader(path); });
    gl::Texture result({"probe", GL_RGBA32F});
    runner.run({.name = "probe",
                .shader = "probe.frag",
                .values = values,
                .writes = {{"result", &result.resize(glm::ivec2(count, 1))}}});
    return result.download();
}

Picture Picture::of(const gl::Texture& texture, float scale) {
    Picture picture{glm::ivec2(texture.size()), texture.download()};
    for (glm::vec4& pixel : picture.pixels) pixel *= scale;
    return picture;
}

glm::vec3 Picture::at(int x, int y) const {
    const int index = y * size.x + x;
    return pixels.at(static_cast<std::size_t>(index));
}

glm::vec3 Picture::mean() const {
    glm::dvec3 sum(0);
    for (const glm::vec4 pixel : pixels) sum += glm::dvec3(pixel);
    return sum / static_cast<double>(pixels.size());
}

bool Picture::finite() const {
    return std::ranges::all_of(pixels, [](glm::vec4 pixel) { return std::isfinite(pixel.r + pixel.g + pixel.b); });
}

Picture render_final(const Scene& scene, glm::ivec2 size, DebugView view, int samples, double time) {
    renderer().final_mode().draw(shot_of(scene, time, size, view), samples);
    return Picture::of(renderer().output().linear(), shows_light(view) ? renderer().output().pre_exposure_cd_m2() : 1);
}

Picture display_final(const Scene& scene, glm::ivec2 size, int samples, double time) {
    renderer().final_mode().draw(shot_of(scene, time, size), samples);
    return Picture::of(renderer().output().display());
}

Picture display_realtime(const Scene& scene, glm::ivec2 size, int frames, double time) {
    constexpr float frame_s = 1.0F / 60;
    renderer().realtime_mode().forget_history();
    for (int earlier = frames - 1; earlier >= 0; --earlier) {
        renderer().realtime_mode().draw(shot_of(scene, time - earlier * double{frame_s}, size), frame_s);
    }
    return Picture::of(renderer().output().display());
}

Picture linear_realtime(const Scene& scene, glm::ivec2 size, int frames, DebugView view, double time) {
    renderer().realtime_mode().forget_history();
    for (int frame = 1 - frames; frame <= 0; ++frame) {
        Shot shot = shot_of(scene, time + frame / 60.0, size, view);
        shot.is_jittered = false;
        renderer().realtime_mode().draw(shot, 1.0F / 60);
    }
    return Picture::of(renderer().output().linear(), shows_light(view) ? renderer().output().pre_exposure_cd_m2() : 1);
}

float luminance(glm::vec3 color) {
    return glm::dot(color, glm::vec3(0.2126F, 0.7152F, 0.0722F));
}

double psnr(const Picture& a, const Picture& b) {
    double sum = 1e-12;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        const glm::vec3 difference(a.pixels[i] - b.pixels.at(i));
        sum += glm::dot(difference, difference) / 3;
    }
    return -10 * std::log10(sum / static_cast<double>(a.pixels.size()));
}

Scene scene_with(const std::string& preset, const std::vector<std::string>& assignments) {
    Scene scene = preset.empty() ? Scene{} : load_scene(preset);
    for (const std::string& assignment : assignments) apply_assignment(scene, assignment);
    return scene;
}

void set(Scene& scene, const std::string& key, const Value& value) {
    find_slot(scene, key).set(scene, value);
}

}  // namespace virga::test
