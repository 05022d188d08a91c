#pragma once

#include <array>
#include <string_view>

namespace virga {

// Shared with GLSL.
enum class DebugView {
    beauty,
    cloud_transmittance,
    fog_transmittance,
    cloud_light,
    cloud_depth,
    depth,
    cloud_steps,
    fog_light
};

inline constexpr std::array<std::string_view, 8> debug_view_names{
    "beauty", "cloud_transmittance", "fog_transmittance", "cloud_light", "cloud_depth",
    "depth",  "cloud_steps",         "fog_light"};

/// Which clouds a picture shows: the marched, the path-traced, or both.
// Shared with GLSL.
enum class Comparison { realtime_only, reference_only, split, error_map };

/// Whether a view holds radiance, to be exposed and tone mapped, and not a share or a distance.
constexpr bool shows_light(DebugView view) {
    return view == DebugView::beauty || view == DebugView::cloud_light || view == DebugView::fog_light;
}

}  // namespace virga
