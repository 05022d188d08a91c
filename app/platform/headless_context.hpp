#pragma once

#include <memory>
#include <string>
#include <vector>

#include "app/platform/window.hpp"

namespace virga {

/// An OpenGL 4.5 context that needs no display, current for as long as it lives.
class HeadlessContext {
public:
    /// `device` is a place in `devices()`, or a part of a name there. With none, it is the first GPU, or else software.
    /// Throws InputError if there is no such device.
    explicit HeadlessContext(const std::string& device = "", ContextUse use = ContextUse::drawing);

    /// The names of the renderers that EGL offers. No context may be open.
    static std::vector<std::string> devices();

private:
    std::shared_ptr<void> owner_;
};

}  // namespace virga
