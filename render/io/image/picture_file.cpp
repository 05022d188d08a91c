#include "render/io/image/picture_file.hpp"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>
#include <fmt/format.h>
#include <stb_image_write.h>
#include <glm/mat3x3.hpp>

#include "render/base/input_error.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/png.hpp"
#include "render/io/image/raster.hpp"

namespace virga {
namespace {

constexpr int jpeg_quality = 93;
constexpr const char* pixel_bytes_key = "pixelBytes";
constexpr const char* scene_key = "virgaScene";
constexpr const char* sun_direction_key = "sunDirection";
constexpr const char* sun_illuminance_key = "sunIlluminance";
constexpr const char* ground_centre_key = "groundCenter";
constexpr const char* ground_extent_key = "groundExtent";

void append_bytes(void* file, void* data, int size) {
    static_cast<std::string*>(file)->append(static_cast<const char*>(data), static_cast<std::size_t>(size));
}

PngText notes_as_text(const PictureNotes& notes) {
    const auto triple = [](glm::vec3 v) { return fmt::format("{} {} {}", v.x, v.y, v.z); };
    if (notes.ground)
        return {{sun_direction_key, triple(notes.sun_direction)},
                {ground_centre_key, triple(notes.ground->centre)},
                {ground_extent_key, fmt::format("{}", notes.ground->extent_m)}};
    return {{sun_direction_key, triple(notes.sun_direction)}, {sun_illuminance_key, triple(notes.sun_illuminance_lx)}};
}

Imf::Chromaticities chromaticities_of(ColorSpace space) {
    // AP1, and the ACES white. OpenEXR's default is Rec.709.
    return space == ColorSpace::acescg
               ? Imf::Chromaticities({0.713F, 0.293F}, {0.165F, 0.830F}, {0.128F, 0.044F}, {0.32168F, 0.33767F})
               : Imf::Chromaticities();
}

glm::vec3 in_acescg(glm::vec3 rec709) {
    // With Bradford's adaptation from D65, so that white stays white. The columns are red, green and blue.
    constexpr glm::mat3 matrix(0.613097F, 0.070194F, 0.020616F, 0.339523F, 0.916354F, 0.109570F, 0.047380F, 0.013452F,
                               0.869814F);
    return matrix * rec709;
}

template <class Pixel>
void convert_pixels(Image<Pixel>& image) {
    for (int y = 0; y < image.size().y; ++y) {
        for (int x = 0; x < image.size().x; ++x) {
            const glm::vec3 converted = in_acescg(glm::vec3(image.at(x, y)));
            for (int channel = 0; channel < 3; ++channel) image.at(x, y)[channel] = converted[channel];
        }
    }
}

std::string encode_hdr(const FinishedPicture& picture) {
    std::string file;
    stbi_write_hdr_to_func(append_bytes, &file, picture.linear.size().x, picture.linear.size().y, 3,
                           &picture.linear.data()->x);
    PngText notes = notes_as_text(picture.notes);
    if (picture.notes.white_cd_m2) notes["whiteLuminance"] = fmt::format("{}", *picture.notes.white_cd_m2);
    notes[pixel_bytes_key] = std::to_string(file.size() - file.find("\n\n"));
    std::string comments;
    for (const auto& [key, value] : notes) comments += fmt::format("# {}={}\n", key, value);
    return file.insert(file.find('\n') + 1, comments);
}

template <class Pixel>
void add_channels(Imf::Header& header, Imf::FrameBuffer& buffer, const Image<Pixel>& image,
                  std::initializer_list<const char*> names) {
    if (image.empty()) return;
    const auto* channel = reinterpret_cast<const float*>(image.data());
    for (const char* name : names) {
        header.channels().insert(name, Imf::Channel(Imf::FLOAT));
        buffer.insert(name, Imf::Slice::Make(Imf::FLOAT, channel++, header.dataWindow(), sizeof(Pixel)));
    }
}

std::string encode_exr(const FinishedPicture& picture) {
    const PictureNotes& notes = picture.notes;
    const auto triple = [](glm::vec3 v) { return Imf::V3fAttribute({v.x, v.y, v.z}); };
    Imf::Header header(picture.linear.size().x, picture.linear.size().y);
    if (notes.white_cd_m2) Imf::addWhiteLuminance(header, *notes.white_cd_m2);
    header.insert(scene_key, Imf::StringAttribute(notes.scene));
    header.insert(sun_direction_key, triple(notes.sun_direction));
    if (notes.ground) {
        header.insert(ground_centre_key, triple(notes.ground->centre));
        header.insert(ground_extent_key, Imf::FloatAttribute(notes.ground->extent_m));
    } else {
        header.insert(sun_illuminance_key, triple(notes.sun_illuminance_lx));
    }
    Imf::addChromaticities(header, chromaticities_of(notes.color_space));

    Imf::FrameBuffer buffer;
    add_channels(header, buffer, picture.linear, {"R", "G", "B"});
    add_channels(header, buffer, picture.clouds, {"clouds.R", "clouds.G", "clouds.B", "clouds.A"});
    add_channels(header, buffer, picture.fog, {"fog.R", "fog.G", "fog.B", "fog.A"});
    add_channels(header, buffer, picture.depth, {"depth.Z"});
    Imf::StdOSStream stream;
    {
        Imf::OutputFile file(stream, header);
        file.setFrameBuffer(buffer);
        file.writePixels(picture.linear.size().y);
    }
    return stream.str();
}

/// The last row is the last to be written.
bool is_whole_exr(const std::filesystem::path& path, glm::ivec2 size) {
    Imf::InputFile exr(path.string().c_str());
    const Imath::Box2i window = exr.header().dataWindow();
    if (window != Imath::Box2i({0, 0}, {size.x - 1, size.y - 1}) || !exr.isComplete()) return false;
    std::vector<float> row(static_cast<std::size_t>(size.x));
    Imf::FrameBuffer buffer;
    buffer.insert("R", Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(row.data()), sizeof(float), 0));
    exr.setFrameBuffer(buffer);
    exr.readPixels(window.max.y);
    return true;
}

/// The format has no mark at its end, so ours give their length.
bool is_whole_hdr(std::string_view start, std::uintmax_t bytes) {
    const std::size_t header = start.find("\n\n");
    return start.substr(0, header + 1).find(fmt::format("{}={}\n", pixel_bytes_key, bytes - header)) !=
           std::string::npos;
}

/// Its index, which comes first, is written last. That gives the size after the codec's name.
bool is_whole_video(std::string_view start, glm::ivec2 size) {
    constexpr std::size_t size_after_codec = 28;
    const std::size_t codec = start.find("avc1", start.find("stsd"));
    const glm::u8vec4 wanted(size.x >> 8, size.x, size.y >> 8, size.y);
    return codec < start.size() &&
           start.substr(codec + size_after_codec)
               .starts_with(std::string_view(reinterpret_cast<const char*>(&wanted), sizeof wanted));
}

}  // namespace

const FileKind& kind_of(PictureFormat format) {
    using namespace file_kind;
    return *std::array{&png, &jpeg, &exr, &hdr, &video}.at(static_cast<std::size_t>(format));
}

PictureFormat picture_format(const std::filesystem::path& path) {
    using enum PictureFormat;
    for (const PictureFormat format : {png, jpeg, exr, hdr, mp4}) {
        if (kind_of(format).has(path)) return format;
    }
    throw InputError(
        fmt::format("cannot write {}: its name must end in .png, .jpg, .exr, .hdr or .mp4", path.string()));
}

void convert_to_acescg(FinishedPicture& picture) {
    picture.notes.color_space = ColorSpace::acescg;
    picture.notes.sun_illuminance_lx = in_acescg(picture.notes.sun_illuminance_lx);
    if (picture.notes.white_cd_m2) convert_pixels(picture.linear);
    convert_pixels(picture.clouds);
    convert_pixels(picture.fog);
}

std::string encode_picture(const FinishedPicture& picture, PictureFormat format) {
    if (format == PictureFormat::hdr) return encode_hdr(picture);
    if (format == PictureFormat::exr) return encode_exr(picture);
    if (format == PictureFormat::png) {
        PngText text = notes_as_text(picture.notes);
        text[scene_key] = picture.notes.scene;
        return encode_png(picture.display, text);
    }
    std::string file;
    stbi_write_jpg_to_func(append_bytes, &file, picture.display.size().x, picture.display.size().y, 3,
                           picture.display.data(), jpeg_quality);
    return file;
}

bool is_finished_picture(const std::filesystem::path& path, glm::ivec2 size) {
    constexpr std::size_t header_bytes = std::size_t{1} << 16U;
    try {
        const PictureFormat format = picture_format(path);
        if (format == PictureFormat::exr) return is_whole_exr(path, size);
        const std::string start = read_start_of_file(path, header_bytes);
        if (format == PictureFormat::mp4) return is_whole_video(start, size);
        if (peek_image_size(start) != size) return false;
        const std::uintmax_t bytes = std::filesystem::file_size(path);
        if (format == PictureFormat::hdr) return is_whole_hdr(start, bytes);
        const std::string_view last = format == PictureFormat::png ? "IEND\xAE\x42\x60\x82" : "\xFF\xD9";
        return read_part_of_file(path, bytes - last.size(), last.size()) == last;
    } catch (const std::exception&) {
        return false;
    }
}

std::string scene_in_picture(const std::filesystem::path& path) {
    // The scene comes before the pixels, so the start of the file is enough.
    const std::string file = read_start_of_file(path, std::size_t{80} << 20U);
    std::optional<std::string> scene;
    if (is_png(file)) {
        scene = png_text(file, scene_key);
    } else if (file_kind::exr.has(path)) {
        try {
            const Imf::InputFile exr(path.string().c_str());
            if (const auto* text = exr.header().findTypedAttribute<Imf::StringAttribute>(scene_key))
                scene = text->value();
        } catch (const std::exception& error) {
            throw InputError(error.what());
        }
    }
    if (!scene)
        throw InputError(fmt::format("{} carries no scene: only a PNG or an EXR that Virga wrote does", path.string()));
    return *scene;
}

}  // namespace virga
