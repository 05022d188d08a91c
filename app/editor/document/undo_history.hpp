#pragma once

#include <deque>

#include "render/scene/parameter.hpp"

namespace virga {

inline bool same_scene(const Scene& a, const Scene& b) {
    return same_values(a, b) && a.tracks == b.tracks;
}

/// Whole scenes, one for each finished edit. They share their images, so a step is small unless it painted.
class UndoHistory {
public:
    void reset(const Scene& scene) {
        steps_ = {scene};
        present_ = 0;
    }

    /// Adds a step if the scene differs from the present one, and drops what could be redone.
    void commit(const Scene& scene) {
        if (same_scene(scene, steps_.at(present_))) return;
        steps_.resize(present_ + 1);
        steps_.push_back(scene);
        if (steps_.size() > most_steps) steps_.pop_front();
        present_ = steps_.size() - 1;
    }

    [[nodiscard]] bool can_undo() const { return present_ > 0; }
    [[nodiscard]] bool can_redo() const { return present_ + 1 < steps_.size(); }
    const Scene& undo() { return steps_.at(present_ -= can_undo() ? 1U : 0U); }
    const Scene& redo() { return steps_.at(present_ += can_redo() ? 1U : 0U); }

private:
    static constexpr std::size_t most_steps = 200;

    std::deque<Scene> steps_;
    std::size_t present_ = 0;
};

}  // namespace virga
