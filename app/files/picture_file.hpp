// The renderer's picture as a file.
#pragma once

#include <filesystem>
#include <string>

#include "render/renderer.hpp"

namespace virga {

enum class PictureFormat { png, jpeg, exr, hdr };

/// By the file's ending. Throws InputError for any other.
PictureFormat picture_format(const std::filesystem::path& path);

/// The last picture that the renderer drew, of `view`. PNG and JPEG hold what the display shows; EXR and HDR hold
/// linear Rec.709 before exposure, or a debug view's raw values.
std::string encode_picture(const Renderer& renderer, DebugView view, PictureFormat format);

}  // namespace virga
