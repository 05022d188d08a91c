// Running the shipped shaders. Any OpenGL error or unbound uniform fails the test in progress.
#pragma once

#include <string>
#include <vector>

#include "app/editor/editor.hpp"
#include "render/renderer.hpp"

namespace virga::test {

/// One renderer for all the tests, so that each program is compiled once.
Renderer& renderer();

/// Read afresh. Throws InputError.
Assets assets_of(const Scene& scene, double time = 0);
inline std::vector<std::string> warnings_of(const Scene& scene) {
    return file_warnings(scene, assets_of(scene));
}
float ground_altitude(const Scene& scene, glm::vec2 place);
/// Until it has read all that it can, or has a question.
void settle(Editor& editor);

/// With its files read.
Shot shot_of(const Scene& scene, double time, glm::ivec2 size, DebugView view = DebugView::beauty);

/// Evaluates GLSL statements, which return a vec4, for each `int i` below `count`; `float u` is (i + 0.5) / count.
std::vector<glm::vec4> probe(const std::vector<std::string>& includes, const std::string& statements, int count = 1,
                             const gl::Bindings& values = {});

/// Rows run from the bottom.
struct Picture {
    glm::ivec2 size{0};
    std::vector<glm::vec4> pixels;

    static Picture of(const gl::Texture& texture, float scale = 1);
    [[nodiscard]] glm::vec3 at(int x, int y) const;
    [[nodiscard]] glm::vec3 centre() const { return at(size.x / 2, size.y / 2); }
    [[nodiscard]] glm::vec3 mean() const;
    [[nodiscard]] bool finite() const;
};

/// A view of light comes back in cd/m2.
Picture render_final(const Scene& scene, glm::ivec2 size, DebugView view = DebugView::beauty, int samples = 1,
                     double time = 0);
/// The displayed picture of a final render.
Picture display_final(const Scene& scene, glm::ivec2 size, int samples = 1, double time = 0);
/// The displayed picture after `frames` real-time frames that end at `time`, from empty history.
Picture display_realtime(const Scene& scene, glm::ivec2 size, int frames, double time = 0);

/// The same as linear light, in cd/m2, and with no jitter.
Picture linear_realtime(const Scene& scene, glm::ivec2 size, int frames, DebugView view = DebugView::beauty,
                        double time = 0);

float luminance(glm::vec3 color);
double psnr(const Picture& a, const Picture& b);

/// A preset, or the defaults for "", changed as by --set.
Scene scene_with(const std::string& preset, const std::vector<std::string>& assignments = {});
void set(Scene& scene, const std::string& key, const Value& value);

}  // namespace virga::test
