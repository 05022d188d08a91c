#pragma once

#include <vector>

#include "render/frame/view.hpp"

namespace virga {

/// The strips along a picture's edges that a turn or a zoom has just brought into view. Their widths are rounded up to
/// whole blocks. One whose rays would cost more than a small share of a frame is left out.
std::vector<Tile> new_borders(const View& view, const View& previous);

}  // namespace virga
