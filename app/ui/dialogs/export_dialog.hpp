#pragma once

#include <chrono>

#include "app/editor/editor.hpp"
#include "app/export/job.hpp"
#include "app/export/still_job.hpp"

namespace virga {

/// An export that is under way, with its picture and the time that is left.
class ExportDialog {
public:
    struct Order {
        std::unique_ptr<Job> job;
        std::string title;
        /// A guess at how long it will take.
        double expected_s = 0;
        /// A small picture to draw and show first, where the view's frame is not the export's picture.
        std::optional<StillJob> sketch{};
        std::optional<AssetFeed> feed{};
    };

    void start(Order order);
    /// While this is true the renderer is the export's.
    [[nodiscard]] bool is_busy() const { return order_.job != nullptr; }
    /// Does a little more. It needs no frame, and so goes on while the window is minimised.
    void advance(Editor& editor, Renderer& renderer);
    /// Until the export has a picture of its own, the share `framed` of the `view` stands for it.
    void draw(Editor& editor, const gl::Texture& view, glm::vec2 framed);

private:
    using Clock = std::chrono::steady_clock;

    void step(Editor& editor, Renderer& renderer);
    void show(const Image<glm::u8vec3>& picture);

    Order order_;
    Clock::time_point started_;
    int waited_ = 0;
    bool has_picture_ = false;
    int pictures_done_ = 0;
    gl::Texture picture_{{"export's picture", GL_RGBA8}};
};

}  // namespace virga
