#include "app/files/picture_file.hpp"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfOutputFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>
#include <fmt/format.h>
#include <stb_image_write.h>

#include <algorithm>
#include <cctype>
#include <glm/common.hpp>

#include "render/scene/input_error.hpp"

namespace virga {
namespace {

constexpr int jpeg_quality = 93;

/// RGB, top row first.
std::vector<glm::vec3> rows_from_top(const gl::Texture& texture) {
    const std::vector<glm::vec4> texels = texture.download();
    const std::ptrdiff_t width = texture.size().x;
    std::vector<glm::vec3> rows;
    rows.reserve(texels.size());
    for (auto row = texels.end(); row != texels.begin(); row -= width) {
        std::transform(row - width, row, std::back_inserter(rows), [](glm::vec4 texel) { return glm::vec3(texel); });
    }
    return rows;
}

void append_bytes(void* file, void* data, int size) {
    static_cast<std::string*>(file)->append(static_cast<const char*>(data), static_cast<std::size_t>(size));
}

std::string encode_display(const gl::Texture& display, PictureFormat format) {
    std::vector<glm::u8vec3> pixels;
    for (const glm::vec3 pixel : rows_from_top(display)) pixels.emplace_back(glm::round(pixel * 255.0F));
    const glm::ivec3 size = display.size();
    std::string file;
    const int written = format == PictureFormat::png
                            ? stbi_write_png_to_func(append_bytes, &file, size.x, size.y, 3, pixels.data(), 0)
                            : stbi_write_jpg_to_func(append_bytes, &file, size.x, size.y, 3, pixels.data(), jpeg_quality);
    if (written == 0) throw std::runtime_error("out of memory while encoding the picture");
    return file;
}

std::string encode_hdr(const gl::Texture& linear) {
    const std::vector<glm::vec3> pixels = rows_from_top(linear);
    std::string file;
    stbi_write_hdr_to_func(append_bytes, &file, linear.size().x, linear.size().y, 3, &pixels.front().x);
    return file;
}

std::string encode_exr(const gl::Texture& linear, std::optional<float> white_cd_m2) {
    const std::vector<glm::vec3> pixels = rows_from_top(linear);
    Imf::Header header(linear.size().x, linear.size().y);
    if (white_cd_m2) Imf::addWhiteLuminance(header, *white_cd_m2);
    Imf::FrameBuffer buffer;
    for (const auto& [name, first] : {std::pair{"R", &pixels.front().r}, {"G", &pixels.front().g}, {"B", &pixels.front().b}}) {
        header.channels().insert(name, Imf::Channel(Imf::FLOAT));
        buffer.insert(name, Imf::Slice::Make(Imf::FLOAT, first, header.dataWindow(), sizeof(glm::vec3)));
    }
    Imf::StdOSStream stream;
    {
        Imf::OutputFile file(stream, header);
        file.setFrameBuffer(buffer);
        file.writePixels(linear.size().y);
    }
    return stream.str();
}

}  // namespace

PictureFormat picture_format(const std::filesystem::path& path) {
    std::string ending = path.extension().string();
    std::ranges::transform(ending, ending.begin(), [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
    if (ending == ".png") return PictureFormat::png;
    if (ending == ".jpg" || ending == ".jpeg") return PictureFormat::jpeg;
    if (ending == ".exr") return PictureFormat::exr;
    if (ending == ".hdr") return PictureFormat::hdr;
    throw InputError(fmt::format("cannot write {}: its name must end in .png, .jpg, .exr or .hdr", path.string()));
}

std::string encode_picture(const Renderer& renderer, DebugView view, PictureFormat format) {
    if (format == PictureFormat::hdr) return encode_hdr(renderer.linear());
    if (format != PictureFormat::exr) return encode_display(renderer.display(), format);
    return encode_exr(renderer.linear(), shows_light(view) ? std::optional(renderer.unit_cd_m2()) : std::nullopt);
}

}  // namespace virga
