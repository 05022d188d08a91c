// The description of one pass: its shader, what it reads and what it writes.
#pragma once

#include <optional>

#include "render/gl/mesh.hpp"
#include "render/gl/shaders/bindings.hpp"

namespace virga::gl {

/// A texture that a pass writes, under the name of its image or fragment output.
struct Target {
    std::string name;
    Texture* texture = nullptr;
    /// With `Pass::tiles` or a mask: what the rest is cleared to.
    std::optional<glm::vec4> elsewhere{};
};

/// A depth texture used as a mask, so that pixels of other kinds are never shaded.
struct Mask {
    enum class Use { write = GL_ALWAYS, equal = GL_EQUAL, at_least = GL_LEQUAL, at_most = GL_GEQUAL, lower = GL_LESS };

    Texture* texture = nullptr;
    /// A pass either writes the mask through gl_FragDepth, or shades only where the mask is equal to `value`, at least
    /// `value`, or at most `value`. Or it shades where the mask is above `value`, and lowers it to that.
    Use use = Use::write;
    float value = 0;
    std::optional<float> elsewhere{};  ///< As in Target.
};

/// In pixels.
// Shared with GLSL.
inline constexpr int tile_side = 16;

/// Tile classification: squares of the target are sorted into kinds, so that each kind can have a shader that does no
/// more than it needs.
struct Tiles {
    const Texture* kinds = nullptr;  ///< In the red byte of a texel for each.
    int wanted = 0;
};

enum class Blend {
    none,
    over,  ///< fragment.rgb + fragment.a * target.rgb: the alpha is a transmittance, and the alphas multiply.
    multiply,
    under,  ///< target + (1 - target.a) * fragment: the alpha is an opacity, and the nearest comes first.
    mix,    ///< By the pass's `mix_weight`.
};

/// A stretch of a mesh's indices, with what it alone reads: its material.
struct MeshPart {
    int first_index = 0;
    int indices = 0;
    int instances = 1;
    bool is_mirrored = false;
    bool is_double_sided = false;
    Bindings values{};  ///< All parts of a pass give the same names.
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
    std::span<const MeshPart> parts{};  ///< Of that mesh, in place of `vertices` and `instances`.
    bool is_mirrored = false;
    bool culls_backs = false;  ///< Of the parts that are not double-sided.
};

/// One draw over the whole of its targets, or one dispatch with an invocation for each texel of the first.
struct Pass {
    std::string name;
    std::string shader;
    /// Unless it has a `geometry`. Another may work out what all pixels share; see gl/cover.glsl.
    std::string_view vertex_shader = "gl/fullscreen.vert";
    /// What other subjects offer. A name that two of them give is an error.
    std::vector<const Inputs*> reads{};
    /// This pass's own textures, blocks and uniforms. The runner itself gives `mask_depth` and the `tile_` names.
    Bindings values{};
    Defines defines{};
    std::vector<Target> writes{};
    Mask mask{};
    /// A compute pass in which one invocation walks through all the slices of its column.
    bool by_column = false;
    /// Amortises a slow draw over several frames. Below 1, a run draws only this share of the rows, and the next run
    /// carries on from there. It is up to date once a whole sweep has had the same inputs. A blank target is drawn
    /// whole.
    double row_share = 1;
    /// A draw that covers only these tiles.
    std::optional<Tiles> tiles{};
    Blend blend = Blend::none;
    float mix_weight = 1;
    /// Drawn in place of the one triangle that covers the targets.
    std::optional<Geometry> geometry{};
    /// Each pixel may take hundreds of steps, so it is drawn in bands that stay clear of a driver's watchdog.
    bool is_heavy = false;
    /// Slow and seldom different: worth keeping on disk between launches.
    bool persistent = false;
};

}  // namespace virga::gl
