// The scale of the light in an EXR or an HDR.
#pragma once

#include "render/assets/assets.hpp"
#include "render/io/image/picture_file.hpp"
#include "render/scene/scene.hpp"

namespace virga {

inline constexpr float largest_half = 65504;

/// The white that suits the brightest moment of the scene's keyframes. It depends on no frame or range.
float sequence_white_cd_m2(const Scene& scene, const Assets& assets);

/// Scales a picture of light to this white. What would then overflow a half float is spread over the pixels round it.
void set_white(FinishedPicture& picture, float white_cd_m2);

}  // namespace virga
