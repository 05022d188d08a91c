#pragma once

#include "render/renderer.hpp"

namespace virga {

/// Each pass's time, averaged over the last second or so. Passes are timed only while it is on show.
class TimingPanel {
public:
    void draw(Renderer& renderer);

private:
    std::vector<gl::PassTime> means_;
    float frames_ = 0;
    float seconds_ = 0;
};

}  // namespace virga
