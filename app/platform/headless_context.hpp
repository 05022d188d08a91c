#pragma once

#include <memory>

namespace virga {

/// An OpenGL 4.5 context that needs no display, current for as long as it lives. Throws ContextError.
class HeadlessContext {
public:
    HeadlessContext();

private:
    std::shared_ptr<void> display_;
};

}  // namespace virga
