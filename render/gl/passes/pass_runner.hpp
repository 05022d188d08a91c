#pragma once

#include <optional>
#include <set>

#include "render/gl/mesh.hpp"
#include "render/gl/pass_timer.hpp"
#include "render/gl/shader_library.hpp"
#include "render/gl/texture_cache.hpp"

namespace virga::gl {

/// A texture that a pass writes, under the name of its image or fragment output.
struct Target {
    std::string name;
    Texture* texture = nullptr;
};

/// A depth texture used as a mask, so that pixels of other kinds are never shaded.
struct Mask {
    enum class Use { write, equal, at_least, at_most };

    Texture* texture = nullptr;
    /// A pass either writes the mask through gl_FragDepth, or shades only where it compares so with `value`.
    Use use = Use::write;
    float value = 0;
};

/// Squares of the target, sorted into kinds, so that each kind can have a shader that does no more than it needs.
struct Tiles {
    static constexpr int side = 16;

    const Texture* kinds = nullptr;  ///< In the red byte of a texel for each.
    int wanted = 0;
};

enum class Blend {
    none,
    over,  ///< Adds to the target times the fragment's alpha, which is a transmittance.
    mix,   ///< By the pass's `mix_weight`.
};

/// Triangles of a mesh, or that a vertex shader makes from gl_VertexID and gl_InstanceID. Depth runs from 1, near, to
/// 0, far.
struct Geometry {
    std::string shader{};
    int vertices = 0;
    int instances = 1;
    Texture* depth = nullptr;  ///< None, for triangles that are only blended.
    glm::ivec4 viewport{0};
    bool clears = false;  ///< The viewport first, to zeros.
    const Mesh* mesh = nullptr;
    int first_index = 0;
    bool fronts_are_clockwise = false;
    bool culls_backs = false;
};

/// One draw over the whole of its targets, or one dispatch with an invocation for each texel of the first.
struct Pass {
    std::string name;
    std::string shader;
    /// Others' inputs, then the pass's own. A name that two of them give is an error.
    std::vector<const Inputs*> reads{};
    Bindings values{};
    Defines defines{};
    std::vector<Target> writes{};
    Mask mask{};
    /// A compute pass in which one invocation walks through all the slices of its column.
    bool by_column = false;
    /// A draw that covers only the rows from x up to y.
    std::optional<glm::ivec2> rows{};
    /// Or only these.
    std::optional<Tiles> tiles{};
    Blend blend = Blend::none;
    float mix_weight = 1;
    /// Drawn in place of the one triangle that covers the targets.
    std::optional<Geometry> geometry{};
    /// Each pixel may take hundreds of steps.
    bool is_heavy = false;
    /// Slow and seldom different: worth keeping between runs.
    bool persistent = false;
};

/// Runs passes: binds by name and checks types, issues barriers, labels and times.
/// A pass whose shader and inputs are those that made its targets' present contents is skipped.
class PassRunner {
public:
    explicit PassRunner(ShaderReader read_shader);

    void run(const Pass& pass);

    void set_cache(TextureCache cache) { cache_ = std::move(cache); }
    /// For a fit, whose shaders declare as uniforms what is otherwise constant. Every pass may read them.
    Bindings& trial_constants() { return trial_constants_; }
    ShaderLibrary& shaders() { return shaders_; }
    [[nodiscard]] const ShaderLibrary& shaders() const { return shaders_; }
    PassTimer& timer() { return timer_; }

    /// Every living texture that a pass has touched.
    std::vector<std::shared_ptr<const TextureStorage>> textures();
    /// Of those, and of the buffers.
    std::size_t bytes();
    /// The most that has been.
    [[nodiscard]] std::size_t peak_bytes() const { return peak_bytes_; }

    /// With this on, a pass whose program is still being compiled in the background is left out, and so is every pass
    /// after it. Returns whether any has been, since it was last called.
    bool set_hurried(bool is_hurried);

private:
    using BoundInputs = std::vector<std::pair<const ProgramInput*, Uniform>>;

    BoundInputs resolve(const Pass& pass, const Program& program);
    void draw(const Pass& pass, const Program& program);
    void attach(const Pass& pass, const Program& program) const;
    bool restore(const Pass& pass, Signature result);
    void note(const Texture& texture);
    void report_once(const std::string& problem);

    ShaderLibrary shaders_;
    PassTimer timer_;
    TextureCache cache_;
    Bindings trial_constants_;
    FramebufferHandle framebuffer_;
    VertexArrayHandle no_vertices_;
    std::set<std::weak_ptr<const TextureStorage>, std::owner_less<>> textures_;
    std::set<std::weak_ptr<const std::size_t>, std::owner_less<>> buffer_bytes_;
    std::size_t peak_bytes_ = 0;
    bool is_hurried_ = false;
    bool has_left_out_ = false;
    std::set<std::string> reported_;
};

}  // namespace virga::gl
