#pragma once

#include <array>
#include <string_view>

namespace virga {

/// In the order of the VIEW constants in post/composite.frag.
enum class DebugView { beauty, cloud_transmittance, fog_transmittance, cloud_light, cloud_depth, depth };

inline constexpr std::array<std::string_view, 6> debug_view_names{
    "beauty", "cloud_transmittance", "fog_transmittance", "cloud_light", "cloud_depth", "depth"};

/// Which clouds a picture shows: the marched, the path-traced, or both. In the order of post/composite.frag.
enum class Comparison { realtime_only, reference_only, split, error_map };

/// Whether a view holds radiance, to be exposed and tone mapped, and not a share or a distance.
constexpr bool shows_light(DebugView view) {
    return view == DebugView::beauty || view == DebugView::cloud_light;
}

constexpr bool shows_distance(DebugView view) {
    return view == DebugView::cloud_depth || view == DebugView::depth;
}

}  // namespace virga
