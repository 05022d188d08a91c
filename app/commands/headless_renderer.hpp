#pragma once

#include <spdlog/spdlog.h>

#include "app/commands/options.hpp"
#include "app/platform/disk_cache.hpp"
#include "app/platform/headless_context.hpp"
#include "app/platform/system.hpp"
#include "render/base/input_error.hpp"
#include "render/gl/driver.hpp"
#include "render/renderer.hpp"

namespace virga {

/// A renderer with a context of its own, for the commands that need no display.
struct HeadlessRenderer {
    explicit HeadlessRenderer(const DrawOptions& options)
        : context(options.device, options.context_use()), renderer(options.shader_reader(), log_problem) {
        if (const gl::DriverInfo driver = gl::driver_info(); driver.software && options.device.empty())
            spdlog::warn("no GPU was found, so this draws slowly, in software: {}. `virga info` lists the devices",
                         driver.renderer);
        keep_on_disk(renderer.runner(), cache_folder());
    }

    /// Waits for the work so far. With nobody watching, a broken shader is an error and not something to carry on from.
    void finish() {
        glFinish();
        gl::check_no_reset();
        const std::string& error = renderer.runner().shaders().error();
        if (!error.empty()) throw InputError(error);
    }

    HeadlessContext context;
    gl::DebugOutput debug_output{log_problem};
    Renderer renderer;
};

}  // namespace virga
