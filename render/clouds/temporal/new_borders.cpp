#include "render/clouds/temporal/new_borders.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/clouds/march/march.hpp"

namespace virga {
namespace {

/// A narrower strip fills in from the ordinary rays before it is noticed.
constexpr float narrowest_border_px = 2.5F;
constexpr int widest_border_fraction = 24;

/// How many pixels beyond the previous picture one edge of this one lies, at most. `side` is 0 or 1 along `axis`.
float overshoot_px(const View& view, const View& previous, int axis, int side) {
    float most = 0;
    for (const float along : {0.0F, 0.5F, 1.0F}) {
        glm::vec2 uv(along);
        uv[axis] = static_cast<float>(side);
        const glm::vec3 local = view.direction(uv) * previous.basis;
        if (local.z >= 0) return static_cast<float>(view.size[axis]);
        const float was_at = (local[axis] / -local.z - previous.shift[axis]) / previous.tan_half_fov[axis];
        most = std::max(most, ((side == 0 ? -was_at : was_at) - 1) / 2);
    }
    return most * static_cast<float>(view.size[axis]);
}

}  // namespace

std::vector<Tile> new_borders(const View& view, const View& previous) {
    std::vector<Tile> borders;
    for (const int axis : {0, 1}) {
        for (const int side : {0, 1}) {
            const float overshoot = overshoot_px(view, previous, axis, side);
            const int widest = view.size[axis] / widest_border_fraction;
            if (overshoot < narrowest_border_px || overshoot > static_cast<float>(widest)) continue;
            Tile border{.size = view.size};
            const int blocks = static_cast<int>(std::ceil(overshoot / glsl::block_side));
            border.size[axis] = std::min(blocks * glsl::block_side, view.size[axis]);
            border.origin[axis] = side * (view.size[axis] - border.size[axis]);
            borders.push_back(border);
        }
    }
    return borders;
}

}  // namespace virga
