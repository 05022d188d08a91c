#pragma once

#include <memory>

namespace virga {

/// An OpenGL 4.5 context from EGL, which needs no display, or else from a hidden window.
/// It is current for as long as it lives. Throws ContextError.
class HeadlessContext {
public:
    HeadlessContext();

private:
    std::shared_ptr<void> owner_;
};

}  // namespace virga
