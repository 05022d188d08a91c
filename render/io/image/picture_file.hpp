// Finished pictures as files.
#pragma once

#include <filesystem>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <optional>
#include <string>

#include "render/base/file_kinds.hpp"
#include "render/io/image/image.hpp"

namespace virga {

enum class PictureFormat { png, jpeg, exr, hdr, mp4 };

const FileKind& kind_of(PictureFormat format);
/// By the file's ending. Throws InputError for any other.
PictureFormat picture_format(const std::filesystem::path& path);

/// EXR and HDR hold linear Rec.709 before exposure; the others hold what a display shows.
constexpr bool is_linear(PictureFormat format) {
    return format == PictureFormat::exr || format == PictureFormat::hdr;
}

/// The primaries and the white point of linear light.
enum class ColorSpace { rec709, acescg };

/// What a map covers. North is up.
struct GroundSquare {
    glm::vec3 centre{0};
    float extent_m = 0;
};

struct PictureNotes {
    std::string scene{};                 ///< As TOML.
    std::optional<float> white_cd_m2{};  ///< The luminance of (1, 1, 1), if the pixels are light.
    glm::vec3 sun_direction{0};          ///< Toward the sun, or at night the moon.
    glm::vec3 sun_illuminance_lx{0};
    std::optional<GroundSquare> ground{};
    ColorSpace color_space = ColorSpace::rec709;
};

/// Only what the format needs has to be filled. The three layers go into an EXR if they are there.
struct FinishedPicture {
    Image<glm::u8vec3> display;
    Image<glm::vec3> linear;
    Image<glm::vec4> clouds;
    Image<glm::vec4> fog;
    Image<float> depth;
    PictureNotes notes;
};

/// From Rec.709, for an EXR. Any values that are not light stay as they are.
void convert_to_acescg(FinishedPicture& picture);

/// For any format but a video.
std::string encode_picture(const FinishedPicture& picture, PictureFormat format);

/// Whether a file of any of these formats is there, is whole, and is of that size.
bool is_finished_picture(const std::filesystem::path& path, glm::ivec2 size);

/// The scene that a PNG or an EXR carries. Throws InputError if it carries none.
std::string scene_in_picture(const std::filesystem::path& path);

}  // namespace virga
