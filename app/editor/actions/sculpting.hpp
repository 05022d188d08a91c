// Drawing a cloud on the sky, and sculpting one. A *way* is the unit vector from the camera through the pointer.
#pragma once

#include "app/editor/editor.hpp"
#include "render/clouds/growth/outline.hpp"

namespace virga {

/// Whether a line ends near enough to its start to be an outline.
bool is_closed(std::span<const glm::vec3> ways);

/// Adds a cloud at the brush's distance, and selects it. It fills a closed line, and follows an open one.
void draw_cloud(Editor& editor, std::span<const glm::vec3> ways);

/// A placed cloud's outline as it now stands, to be pointed at.
class OutlineProbe {
public:
    struct Touch {
        glm::vec3 point;  ///< In the upright frame.
        float distance_m;
        bool is_hit;
    };

    OutlineProbe(const Editor& editor, std::size_t item);

    /// Where a ray meets it, or else passes nearest to it.
    [[nodiscard]] Touch touch(glm::vec3 way) const;
    /// The point in the upright frame at that distance along a ray.
    [[nodiscard]] glm::vec3 along(glm::vec3 way, float distance_m) const;
    [[nodiscard]] const Outline& outline() const { return outline_; }

private:
    Outline outline_;
    ScalarGrid depths_;
    glm::mat3 turn_;
    glm::vec3 camera_;  ///< From the cloud's position.
};

/// One drag of the brush. It follows the outline as that was when it began.
class SculptStroke {
public:
    /// On the nearest placed cloud that is under the pointer, or else on the selected one. With neither, it says so.
    static std::optional<SculptStroke> begin(Editor& editor, glm::vec3 way, CloudBrush::Action action);

    void extend(Editor& editor, std::span<const glm::vec3> ways);

private:
    SculptStroke(const Editor& editor, std::size_t item, glm::vec3 way, CloudBrush::Action action);
    [[nodiscard]] std::vector<Stroke> strokes() const;

    std::size_t item_;
    CloudBrush::Action action_;
    OutlineProbe probe_;
    OutlineProbe::Touch first_;
    glm::vec3 first_way_;
    float radius_m_;
    std::vector<glm::vec3> points_;
};

}  // namespace virga
