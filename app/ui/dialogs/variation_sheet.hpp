#pragma once

#include "app/editor/editor.hpp"
#include "app/preview/variations.hpp"

namespace virga {

/// Covers the view with variations of the present sky. A click takes one.
class VariationSheet {
public:
    void open(const Editor& editor, DraftQueue& drafts);
    [[nodiscard]] bool is_open() const { return variations_.has_value(); }
    void draw(Editor& editor, DraftQueue& drafts);

private:
    std::optional<Variations> variations_;
    glm::vec2 shape_{1};
    unsigned round_ = 0;
};

}  // namespace virga
