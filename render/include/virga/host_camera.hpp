#pragma once

#include "render/hosted_mode.hpp"
#include "render/include/virga/virga.hpp"

namespace virga {

/// Gives a shot a host's camera, lens and size, and returns how to read the host's depth. Throws InputError for
/// matrices that are not a camera's.
HostedMode::DepthTerms see_through(const SkyCamera& camera, Shot& shot);

}  // namespace virga
