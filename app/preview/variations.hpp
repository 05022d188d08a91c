#pragma once

#include <vector>

#include "render/renderer.hpp"

namespace virga {

/// Other skies like the present one, drawn small, a sample at a time so that the window stays live.
class Variations {
public:
    static constexpr std::size_t count = 9;

    /// Another `round` gives other variations.
    Variations(Shot shot, const std::vector<Track>& tracks, unsigned round);

    /// Changes the clouds of a scene as the variation has them. Keyed values are left to their keys.
    void apply(std::size_t index, Scene& scene) const;

    void advance(Renderer& renderer);
    [[nodiscard]] bool is_done() const { return pictures_.size() == count; }
    /// Those that are finished, in order.
    [[nodiscard]] const std::vector<gl::Texture>& pictures() const { return pictures_; }
    [[nodiscard]] glm::ivec2 picture_size() const { return shot_.size; }

private:
    Shot shot_;
    std::vector<std::string> keyed_;
    unsigned round_;
    int sample_ = 0;
    std::vector<gl::Texture> pictures_;
};

}  // namespace virga
