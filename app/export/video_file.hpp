#pragma once

#include <glm/vec3.hpp>

#include <optional>
#include "app/platform/piped_program.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/image.hpp"

namespace virga {

/// An H.264 video that ffmpeg is writing. Unless it is finished, nothing is left of it.
class VideoFile {
public:
    /// Throws if ffmpeg is missing, and InputError for a size that a video cannot have.
    VideoFile(const std::filesystem::path& path, glm::ivec2 size, double fps);

    void add(const Image<glm::u8vec3>& frame);
    void finish();

private:
    PendingFile file_;
    std::optional<PipedProgram> ffmpeg_;
};

}  // namespace virga
