#pragma once

#include <stdexcept>
#include <string>

namespace virga {

/// The machine cannot give us an OpenGL 4.5 context.
class ContextError : public std::runtime_error {
public:
    explicit ContextError(const std::string& cause)
        : std::runtime_error("Virga needs OpenGL 4.5, which this machine's graphics driver does not provide (" + cause +
                             "). Update the driver. On Linux, Mesa's software renderer also works: install "
                             "libgl1-mesa-dri and set LIBGL_ALWAYS_SOFTWARE=1. macOS has no OpenGL 4.5.") {}
};

}  // namespace virga
