#include "tests/support/image_maker.hpp"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <tiffio.h>

#include <cstring>
#include <list>
#include <vector>

namespace virga::test {

void make_tiff(const std::filesystem::path& path, glm::ivec2 size, const Painter& paint, const TiffKind& kind) {
    const std::unique_ptr<TIFF, decltype(&TIFFClose)> file(TIFFOpen(path.string().c_str(), "wb"), TIFFClose);
    const glm::ivec2 block = kind.is_tiled ? glm::ivec2(16) : glm::ivec2(size.x, 5);
    const auto set = [&](ttag_t tag, auto value) { TIFFSetField(file.get(), tag, value); };
    set(TIFFTAG_IMAGEWIDTH, size.x);
    set(TIFFTAG_IMAGELENGTH, size.y);
    set(TIFFTAG_BITSPERSAMPLE, kind.bits);
    set(TIFFTAG_SAMPLEFORMAT, kind.sample_format);
    set(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    set(TIFFTAG_COMPRESSION, COMPRESSION_LZW);
    set(TIFFTAG_ORIENTATION, kind.orientation);
    set(kind.is_tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, block.y);
    if (kind.is_tiled) set(TIFFTAG_TILEWIDTH, block.x);
    std::string field_name = "GDAL_NODATA";
    const TIFFFieldInfo field{TIFFTAG_GDAL_NODATA, -1, -1, TIFF_ASCII, FIELD_CUSTOM, 1, 0, field_name.data()};
    TIFFMergeFieldInfo(file.get(), &field, 1);
    if (!kind.no_data.empty()) set(TIFFTAG_GDAL_NODATA, kind.no_data.c_str());

    const auto bytes = static_cast<std::size_t>(kind.bits / 8);
    std::uint32_t index = 0;
    for (int top = 0; top < size.y; top += block.y) {
        for (int left = 0; left < size.x; left += block.x) {
            std::vector<char> samples;
            for (int i = 0; i < block.x * (kind.is_tiled ? block.y : std::min(block.y, size.y - top)); ++i) {
                const float value = paint({left + i % block.x, top + i / block.x});
                const long whole = kind.sample_format == 3 ? 0 : std::lround(value);
                samples.resize(samples.size() + bytes);
                std::memcpy(&samples[samples.size() - bytes],
                            kind.sample_format == 3 ? static_cast<const void*>(&value) : &whole, bytes);
            }
            (kind.is_tiled ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip)(file.get(), index++, samples.data(),
                                                                           std::ssize(samples));
        }
    }
}

void make_exr(const std::filesystem::path& path, glm::ivec2 size, glm::ivec4 stored,
              const std::map<std::string, Painter>& channels) {
    const Imath::Box2i window({stored.x, stored.y}, {stored.z, stored.w});
    Imf::Header header(size.x, size.y, window);
    Imf::FrameBuffer buffer;
    std::list<std::vector<float>> planes;
    for (const auto& [name, paint] : channels) {
        std::vector<float>& plane = planes.emplace_back();
        for (int y = stored.y; y <= stored.w; ++y) {
            for (int x = stored.x; x <= stored.z; ++x) plane.push_back(paint({x, y}));
        }
        header.channels().insert(name, Imf::Channel(Imf::FLOAT));
        buffer.insert(name, Imf::Slice::Make(Imf::FLOAT, plane.data(), window));
    }
    Imf::OutputFile file(path.string().c_str(), header);
    file.setFrameBuffer(buffer);
    file.writePixels(stored.w - stored.y + 1);
}

void make_chroma_exr(const std::filesystem::path& path, glm::vec4 color) {
    constexpr int side = 8;
    const std::vector<Imf::Rgba> row(side, {color.r, color.g, color.b, color.a});
    Imf::RgbaOutputFile file(path.string().c_str(), side, side, Imf::WRITE_YC);
    file.setFrameBuffer(row.data(), 1, 0);
    file.writePixels(side);
}

}  // namespace virga::test
