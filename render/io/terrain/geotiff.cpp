// Heights from a TIFF, with what GeoTIFF's keys and GDAL's tags say of them.
#include <fmt/format.h>
#include <geo_normalize.h>
#include <geotiff.h>
#include <geovalues.h>
#include <xtiffio.h>

#include <algorithm>
#include <array>

#include "render/base/utf8_path.hpp"
#include "render/io/files/text.hpp"
#include "render/io/image/tiff_file.hpp"
#include "render/io/terrain/elevation.hpp"

namespace virga {
namespace {

void ignore_broken_key(GTIF* /*keys*/, int /*level*/, const char* /*format*/, ...) {}

class GeoKeys {
public:
    explicit GeoKeys(const TiffFile& file) : keys_(GTIFNewEx(file.get(), ignore_broken_key, nullptr), GTIFFree) {}

    /// An EPSG code, or one of GeoTIFF's own.
    [[nodiscard]] std::optional<int> code(geokey_t key) const {
        unsigned short value = 0;
        const bool is_given = keys_ && GTIFKeyGetSHORT(keys_.get(), key, &value, 0, 1) == 1;
        return is_given && value != 0 && value != KvUserDefined ? std::optional<int>(value) : std::nullopt;
    }

    [[nodiscard]] std::optional<double> length_m(geokey_t key) const {
        double metres = 0;
        if (const std::optional<int> unit = code(key)) GTIFGetUOMLengthInfo(*unit, nullptr, &metres);
        return metres > 0 ? std::optional(metres) : std::nullopt;
    }

    [[nodiscard]] std::optional<Georeference> georeference(glm::dvec2 size) const {
        // The origin is a pixel's middle in a file of points, and its corner in one of areas.
        const glm::dvec2 centre = size / 2.0 - (code(GTRasterTypeGeoKey) == RasterPixelIsPoint ? 0.5 : 0);
        std::array points{centre, centre + glm::dvec2(1, 0), centre + glm::dvec2(0, 1)};
        for (glm::dvec2& point : points) {
            if (!keys_ || GTIFImageToPCS(keys_.get(), &point.x, &point.y) == 0) return std::nullopt;
        }
        const bool is_angular = code(GTModelTypeGeoKey) == ModelTypeGeographic;
        return Georeference{points[0],
                            points[1] - points[0],
                            points[2] - points[0],
                            crs(is_angular),
                            is_angular ? 0 : length_m(ProjLinearUnitsGeoKey),
                            has(ProjectedCSTypeGeoKey) || has(GeographicTypeGeoKey) || has(PCSCitationGeoKey) ||
                                has(ProjCoordTransGeoKey)};
    }

    /// For a system that has no EPSG code, ArcGIS and GDAL write the whole of it into a citation. The other keys then
    /// hold only something like it.
    [[nodiscard]] std::optional<std::string> esri_system() const {
        constexpr std::string_view mark = "ESRI PE String = ";
        for (const geokey_t key : {PCSCitationGeoKey, GTCitationGeoKey, GeogCitationGeoKey}) {
            std::string text(
                has(key) ? static_cast<std::size_t>(GTIFKeyInfo(keys_.get(), key, nullptr, nullptr)) + 1 : 0, '\0');
            if (text.empty() || GTIFKeyGetASCII(keys_.get(), key, text.data(), static_cast<int>(text.size())) == 0)
                continue;
            const std::size_t at = text.find(mark);
            if (at != std::string::npos && is_wkt(text.substr(at + mark.size())))
                return text.substr(at + mark.size(), text.rfind(']') + 1 - at - mark.size());
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] bool has(geokey_t key) const { return keys_ && GTIFKeyInfo(keys_.get(), key, nullptr, nullptr) > 0; }
    [[nodiscard]] std::string crs(bool is_angular) const {
        const std::optional<int> epsg = code(is_angular ? GeographicTypeGeoKey : ProjectedCSTypeGeoKey);
        // A file may give a known projection another unit.
        const bool is_in_other_unit = code(ProjLinearUnitsGeoKey).value_or(Linear_Meter) != Linear_Meter;
        if (epsg && (is_angular || !is_in_other_unit)) return fmt::format("EPSG:{}", *epsg);
        GTIFDefn definition{};
        if (!code(GTModelTypeGeoKey) || GTIFGetDefn(keys_.get(), &definition) == 0) return "";
        if (const std::optional<double> unit = length_m(ProjLinearUnitsGeoKey)) {
            definition.UOMLength = static_cast<short>(code(ProjLinearUnitsGeoKey).value_or(0));
            definition.UOMLengthInMeters = *unit;
        }
        const std::unique_ptr<char, decltype(&GTIFFreeMemory)> text(GTIFGetProj4Defn(&definition), GTIFFreeMemory);
        return text ? fmt::format("{} +type=crs", text.get()) : "";
    }

    std::unique_ptr<GTIF, decltype(&GTIFFree)> keys_;
};

/// The text of an item such as <Item name="SCALE" sample="0" role="scale">0.1</Item>, for the first band.
std::optional<std::string> gdal_item(std::string_view xml, std::string_view role) {
    for (std::size_t at = xml.find("<Item"); at != std::string_view::npos; at = xml.find("<Item", at + 1)) {
        const std::size_t end = xml.find('>', at);
        if (end == std::string_view::npos) break;
        const std::string_view tag = xml.substr(at, end - at);
        if (tag.find(fmt::format("role=\"{}\"", role)) != std::string_view::npos &&
            tag.find("sample=\"0\"") != std::string_view::npos)
            return std::string(xml.substr(end + 1, xml.find('<', end) - end - 1));
    }
    return std::nullopt;
}

std::optional<double> metres_in(const std::string& unit) {
    constexpr double foot = 0.3048;
    constexpr double survey_foot = 1200.0 / 3937;
    struct Spelling {
        std::string_view start;
        double metres;
    };
    // The longer first, where one begins another.
    constexpr std::array<Spelling, 17> spellings{{{"us", survey_foot},
                                                  {"ftus", survey_foot},
                                                  {"foot_us", survey_foot},
                                                  {"ft", foot},
                                                  {"foot", foot},
                                                  {"feet", foot},
                                                  {"international", foot},
                                                  {"mm", 0.001},
                                                  {"millimet", 0.001},
                                                  {"cm", 0.01},
                                                  {"centimet", 0.01},
                                                  {"dm", 0.1},
                                                  {"decimet", 0.1},
                                                  {"km", 1000},
                                                  {"kilomet", 1000},
                                                  {"met", 1},
                                                  {"m ", 1}}};
    const std::string name = lower_case(unit) + ' ';
    const auto* const found =
        std::ranges::find_if(spellings, [&](const Spelling& spelling) { return name.starts_with(spelling.start); });
    return found == spellings.end() ? std::nullopt : std::optional(found->metres);
}

/// The third of a tag's numbers from `first` on, or 0.
double z_of(const TiffFile& file, std::uint32_t tag, std::size_t first) {
    std::uint16_t count = 0;
    const double* numbers = nullptr;
    return TIFFGetField(file.get(), tag, &count, &numbers) != 0 && count > first + 2 ? numbers[first + 2] : 0;
}

HeightUnit height_unit_of(const TiffFile& file, const GeoKeys& keys) {
    HeightUnit unit{.metres = keys.length_m(VerticalUnitsGeoKey)};
    if (const std::optional<int> vertical = keys.code(VerticalCSTypeGeoKey); vertical && !unit.metres)
        unit.metres = height_unit_m(fmt::format("EPSG:{}", *vertical));
    // Without a vertical system, files fill these with anything.
    if (const double scale = z_of(file, TIFFTAG_GEOPIXELSCALE, 0); unit.metres && scale != 0) {
        unit.scale = scale;
        unit.offset = z_of(file, TIFFTAG_GEOTIEPOINTS, 3) - scale * z_of(file, TIFFTAG_GEOTIEPOINTS, 0);
    }
    const std::string xml = file.text_field(TIFFTAG_GDAL_METADATA).value_or("");
    if (const auto scale = gdal_item(xml, "scale")) unit.scale = parse_number(*scale).value_or(0);
    if (const auto offset = gdal_item(xml, "offset")) unit.offset = parse_number(*offset).value_or(NAN);
    if (const auto named = metres_in(gdal_item(xml, "unittype").value_or(""))) unit.metres = named;
    file.check(std::isnormal(unit.scale) && std::isfinite(unit.offset),
               "the scale or offset of its heights is not a number");
    return unit;
}

/// Which pixels count. Until it is given a channel, all do.
class Mask {
public:
    explicit Mask(glm::i64vec2 size) : size_(size) {}

    /// Returns whether it hides anything. Some programs leave an alpha of 0 everywhere, and mean nothing by it.
    bool add(const TiffFile& file, int channel) {
        std::vector<bool> hidden = hidden_;
        hidden.resize(index_of({0, size_.y}));
        std::size_t count = 0;
        file.read(channel, 1, [&](glm::ivec2 first, int, std::span<const float> samples) {
            for (std::size_t i = 0; i < samples.size(); ++i) {
                if (samples[i] > 0) continue;
                hidden[index_of(first) + i] = true;
                ++count;
            }
        });
        if (count == 0 || (count == hidden.size() && channel > 0)) return false;
        hidden_ = std::move(hidden);
        return true;
    }

    [[nodiscard]] bool hides(glm::ivec2 pixel) const { return !hidden_.empty() && hidden_[index_of(pixel)]; }

private:
    [[nodiscard]] std::size_t index_of(glm::i64vec2 pixel) const {
        return static_cast<std::size_t>(pixel.y * size_.x + pixel.x);
    }

    glm::i64vec2 size_;
    std::vector<bool> hidden_;
};

/// GDAL keeps a mask in a later image of the file, or in a file beside it.
void add_mask_band(const std::filesystem::path& path, Mask& mask, Elevation& elevation) {
    const glm::i64vec2 size = elevation.heights.file_size();
    const TiffFile file(path);
    while (TIFFReadDirectory(file.get()) != 0) {
        if (file.long_field(TIFFTAG_SUBFILETYPE) != FILETYPE_MASK || file.size() != size) continue;
        elevation.has_mask = mask.add(file, 0);
        return;
    }
    const std::filesystem::path beside = std::filesystem::path(path) += ".msk";
    if (std::error_code ignored; !std::filesystem::is_regular_file(beside, ignored)) return;
    const TiffFile sidecar(beside);
    sidecar.check(sidecar.size() == size, "it is not the size of the map that it masks");
    elevation.has_mask = mask.add(sidecar, 0);
    elevation.sidecars.push_back(beside.filename().string());
}

Elevation read_first_band(const TiffFile& file, const std::filesystem::path& path, double metres_per_sample,
                          bool as_surveyed) {
    const Raster::Type whole = file.bits() == 8 ? Raster::Type::u8 : Raster::Type::u16;
    Elevation elevation{.heights = {file.size(), file.name()},
                        .type = file.has_white() ? whole : Raster::Type::f32,
                        .orientation = std::clamp(file.short_field(TIFFTAG_ORIENTATION), 1, 8)};
    Mask mask(file.size());
    add_mask_band(path, mask, elevation);
    if (!as_surveyed) mask = Mask(file.size());
    if (file.has_alpha()) mask.add(file, 1);

    const float white = file.has_white() ? std::exp2(static_cast<float>(file.bits())) - 1 : 1;
    const std::optional<float> no_data = file.no_data();
    file.read(0, 1, [&](glm::ivec2 pixel, int, std::span<const float> samples) {
        for (const float sample : samples) {
            if (sample != no_data && is_height(sample / white, metres_per_sample) && !mask.hides(pixel))
                elevation.heights.add(pixel, sample / white);
            ++pixel.x;
        }
    });
    return elevation;
}

}  // namespace

Elevation read_tiff_elevation(const std::filesystem::path& path, bool as_surveyed, HeightMapRules rules) {
    const TiffFile file(path);
    const GeoKeys keys(file);
    const HeightUnit unit = height_unit_of(file, keys);
    const std::optional<Georeference> georeference = keys.georeference(file.size());
    const bool is_one_band =
        file.has_plain_samples() && file.bits() >= 8 && file.short_field(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_MINISBLACK;
    // Heights with no unit may be in centimetres, and must not be taken for the marks of holes.
    constexpr double finest_unit_m = 0.01;
    const bool is_unit_open = georeference && !unit.metres && unit.scale == 1 && file.bits() > 16 &&
                              file.short_field(TIFFTAG_SAMPLEFORMAT) != SAMPLEFORMAT_IEEEFP;
    const double metres_per_sample = is_unit_open ? finest_unit_m : unit.scale * unit.metres.value_or(1);
    Elevation elevation = is_one_band ? read_first_band(file, path, as_surveyed ? metres_per_sample : 1, as_surveyed)
                                      : read_image_elevation(path, rules);
    elevation.georeference = elevation.former_georeference = georeference;
    if (const auto esri = keys.esri_system(); esri && elevation.georeference && !keys.code(ProjectedCSTypeGeoKey))
        elevation.georeference->crs = *esri;
    if (!elevation.unit.metres) elevation.unit = unit;
    return elevation;
}

}  // namespace virga
