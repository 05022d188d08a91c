#pragma once

#include "app/editor/editor.hpp"
#include "app/preview/variations.hpp"

namespace virga {

/// Covers the view with variations of the present sky. A click takes one.
class VariationSheet {
public:
    void open(const Editor& editor);
    [[nodiscard]] bool is_open() const { return variations_.has_value(); }
    [[nodiscard]] bool is_drawing() const { return variations_ && (!variations_->is_done() || next_ != Next::stay); }
    void draw(Editor& editor, Renderer& renderer);

private:
    enum class Next { stay, more, close };

    std::optional<Variations> variations_;
    Next next_ = Next::stay;
    unsigned round_ = 0;
};

}  // namespace virga
