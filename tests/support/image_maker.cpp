#include "tests/support/image_maker.hpp"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <geotiff.h>
#include <xtiffio.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <list>
#include <vector>

namespace virga::test {
namespace {

void set_gdal_tag(TIFF* file, ttag_t tag, const std::string& text) {
    static std::string name = "GDAL";
    const TIFFFieldInfo field{tag, -1, -1, TIFF_ASCII, FIELD_CUSTOM, 1, 0, name.data()};
    TIFFMergeFieldInfo(file, &field, 1);
    if (!text.empty()) TIFFSetField(file, tag, text.c_str());
}

void set_geo_tags(TIFF* file, const GeoTags& geo) {
    if (geo.along_row.y == 0 && geo.down_column.y < 0) {
        TIFFSetField(file, TIFFTAG_GEOPIXELSCALE, 3, std::array{geo.along_row.x, -geo.down_column.y, 0.0}.data());
        TIFFSetField(file, TIFFTAG_GEOTIEPOINTS, 6, std::array{0.0, 0.0, 0.0, geo.corner.x, geo.corner.y, 0.0}.data());
    } else {
        const std::array<double, 16> matrix{geo.along_row.x, geo.down_column.x, 0, geo.corner.x,
                                            geo.along_row.y, geo.down_column.y, 0, geo.corner.y};
        TIFFSetField(file, TIFFTAG_GEOTRANSMATRIX, 16, matrix.data());
    }
    const std::unique_ptr<GTIF, decltype(&GTIFFree)> keys(GTIFNew(file), GTIFFree);
    for (const auto& [key, code] : geo.keys) GTIFKeySet(keys.get(), static_cast<geokey_t>(key), TYPE_SHORT, 1, code);
    if (!geo.citation.empty()) GTIFKeySet(keys.get(), PCSCitationGeoKey, TYPE_ASCII, 0, geo.citation.c_str());
    GTIFWriteKeys(keys.get());
}

std::vector<char> samples_of(glm::ivec2 corner, glm::ivec2 size, const Painter& paint, const TiffKind& kind) {
    const auto bytes = static_cast<std::size_t>(kind.bits / 8);
    std::vector<char> samples;
    for (int i = 0; i < size.x * size.y; ++i) {
        const float value = paint(corner + glm::ivec2(i % size.x, i / size.x));
        const long whole = kind.sample_format == 3 ? 0 : std::lround(value);
        samples.resize(samples.size() + bytes);
        std::memcpy(&samples[samples.size() - bytes],
                    kind.sample_format == 3 ? static_cast<const void*>(&value) : &whole, bytes);
    }
    return samples;
}

void add_mask(TIFF* file, glm::ivec2 size, const Painter& mask) {
    TIFFWriteDirectory(file);
    for (const auto& [tag, value] : std::map<ttag_t, int>{{TIFFTAG_SUBFILETYPE, FILETYPE_MASK},
                                                          {TIFFTAG_IMAGEWIDTH, size.x},
                                                          {TIFFTAG_IMAGELENGTH, size.y},
                                                          {TIFFTAG_BITSPERSAMPLE, 1},
                                                          {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MASK}})
        TIFFSetField(file, tag, value);
    for (int y = 0; y < size.y; ++y) {
        std::vector<std::uint8_t> row(static_cast<std::size_t>(size.x + 7) / 8);
        for (int x = 0; x < size.x; ++x) {
            if (mask({x, y}) > 0) row[static_cast<std::size_t>(x / 8)] |= static_cast<std::uint8_t>(0x80 >> x % 8);
        }
        TIFFWriteScanline(file, row.data(), static_cast<std::uint32_t>(y), 0);
    }
}

}  // namespace

void make_tiff(const std::filesystem::path& path, glm::ivec2 size, const Painter& paint, const TiffKind& kind) {
    const std::unique_ptr<TIFF, decltype(&TIFFClose)> file(XTIFFOpen(path.string().c_str(), "wb"), TIFFClose);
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
    set_gdal_tag(file.get(), TIFFTAG_GDAL_NODATA, kind.no_data);
    set_gdal_tag(file.get(), TIFFTAG_GDAL_METADATA, kind.gdal_metadata);
    if (kind.geo) set_geo_tags(file.get(), *kind.geo);

    std::uint32_t index = 0;
    for (int top = 0; top < size.y; top += block.y) {
        for (int left = 0; left < size.x; left += block.x) {
            std::vector<char> samples = samples_of(
                {left, top}, {block.x, kind.is_tiled ? block.y : std::min(block.y, size.y - top)}, paint, kind);
            const auto write = kind.is_tiled ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip;
            if (!kind.is_sparse || std::ranges::count(samples, 0) < std::ssize(samples))
                write(file.get(), index, samples.data(), std::ssize(samples));
            ++index;
        }
    }
    if (kind.mask) add_mask(file.get(), size, kind.mask);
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
