#pragma once

#include <functional>
#include <vector>

namespace virga::gl {

/// For drawing in someone else's context. It gives the passes the defaults that they count on, and when it ends puts
/// back all that it or they have changed.
class StateGuard {
public:
    /// Throws during transform feedback, which cannot be put back.
    StateGuard();
    StateGuard(const StateGuard&) = delete;
    StateGuard& operator=(const StateGuard&) = delete;
    StateGuard(StateGuard&&) = delete;
    StateGuard& operator=(StateGuard&&) = delete;
    ~StateGuard();

private:
    void take_switches();
    void take_rasterizer();
    void take_draw_buffers();
    void take_pixel_transfer();
    void take_objects();
    void take_textures();
    void take_buffers();

    std::vector<std::function<void()>> undo_;
};

}  // namespace virga::gl
