#pragma once

#include <filesystem>
#include <string>

#include "render/assets/assets.hpp"
#include "render/scene/drift.hpp"
#include "render/scene/scene.hpp"

namespace virga {

/// The scene as TOML with every value spelled out, so that it stays the same whatever later defaults are.
/// Paths are relative to `folder`, or absolute if it is empty.
std::string format_scene(const Scene& scene, const std::filesystem::path& folder = {});

/// With the weather maps that have been read inside it, as paintings.
Scene with_weather_inside(Scene scene, const Assets& assets);

/// The scene that the pictures of one folder carry. It has its weather maps inside it, and names no folder outside
/// theirs.
class CarriedScene {
public:
    CarriedScene(const Scene& scene, const Assets& assets, const std::filesystem::path& picture);

    /// As TOML, for the picture that has this drift. `table` is the scene's.
    [[nodiscard]] std::string text_at(const Drift& drift, const DriftTable& table) const;

private:
    Scene values_;
    std::string rest_;  ///< What is the same for every frame.
};

void save_scene(const Scene& scene, const std::filesystem::path& path);

}  // namespace virga
