// Near a lamp its beam is narrower than a few froxels, which would show as blobs. Real time draws that part, the beam's
// root, for each pixel, and leaves the rest to the froxels.
#pragma once

#include "render/frame/frame.hpp"

namespace virga {

/// A final picture marches all its fog for each pixel, and so has no need of them.
bool draws_beam_roots(const Frame& frame);

/// How far from the lamp its root reaches, in metres; 0 if it has none.
float root_length(const Lamp& lamp, const Frame& frame);

/// The part of the picture in which the root may show: its least and its greatest corner, from 0 to 1.
glm::vec4 root_rectangle(const Lamp& lamp, const Frame& frame);

}  // namespace virga
