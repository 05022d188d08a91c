// Heights from files that are plain grids of numbers.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <map>

#include "render/base/input_error.hpp"
#include "render/io/files/text.hpp"
#include "render/io/terrain/elevation.hpp"
#include "render/io/terrain/sidecars.hpp"

namespace virga {
namespace {

[[noreturn]] void refuse_grid(const std::filesystem::path& path, std::string_view cause) {
    throw InputError(fmt::format("cannot read {}: {}", path.string(), cause));
}

/// A file with no header. `sample` turns the bits of one into a height.
template <class Sample>
HeightGrid read_bare_grid(const std::filesystem::path& path, glm::i64vec2 size, std::size_t sample_bytes,
                          std::endian order, const Sample& sample) {
    HeightGrid grid(size, path.string());
    std::ifstream file(path, std::ios::binary);
    std::string row(static_cast<std::size_t>(size.x) * sample_bytes, '\0');
    for (int y = 0; y < size.y; ++y) {
        if (!file.read(row.data(), std::ssize(row))) refuse_grid(path, "it is cut short");
        for (int x = 0; x < size.x; ++x) {
            std::uint32_t bits = 0;
            for (std::size_t i = 0; i < sample_bytes; ++i) {
                const std::size_t byte = order == std::endian::big ? i : sample_bytes - 1 - i;
                bits = bits << 8U | static_cast<unsigned char>(row[static_cast<std::size_t>(x) * sample_bytes + byte]);
            }
            if (const float height = sample(bits); is_height(height)) grid.add({x, y}, height);
        }
    }
    return grid;
}

std::int64_t side_of_square(const std::filesystem::path& path, std::size_t sample_bytes, std::string_view samples) {
    const std::uintmax_t bytes = std::filesystem::file_size(path);
    const std::int64_t side = std::llround(std::sqrt(static_cast<double>(bytes) / static_cast<double>(sample_bytes)));
    if (static_cast<std::uintmax_t>(side * side) * sample_bytes != bytes) {
        refuse_grid(path, fmt::format("its {} bytes are not a square of {}. It has no header to give another shape, "
                                      "so save it as a TIFF",
                                      bytes, samples));
    }
    return side;
}

/// The longitude and latitude of a tile's south-west corner, from a name such as N46W123.
std::optional<glm::dvec2> corner_in_name(const std::string& name) {
    constexpr std::size_t length = 7;
    for (std::size_t at = 0; at + length <= name.size(); ++at) {
        const std::string part = lower_case(name.substr(at, length));
        const std::optional<double> latitude = parse_number(part.substr(1, 2));
        const std::optional<double> longitude = parse_number(part.substr(4, 3));
        if ((part[0] == 'n' || part[0] == 's') && (part[3] == 'e' || part[3] == 'w') && latitude && longitude &&
            *latitude <= 90 && *longitude <= 180)
            return glm::dvec2(part[3] == 'w' ? -*longitude : *longitude, part[0] == 's' ? -*latitude : *latitude);
    }
    return std::nullopt;
}

/// The words of an ASCII grid, one at a time.
class GridWords {
public:
    explicit GridWords(const std::filesystem::path& path) : path_(path), file_(path, std::ios::binary) {
        advance();
        if (constexpr std::string_view mark = "\xEF\xBB\xBF"; word_.starts_with(mark)) word_.erase(0, mark.size());
    }

    [[nodiscard]] bool is_at_end() const { return word_.empty(); }
    [[nodiscard]] bool is_at_name() const { return !is_at_end() && !parse_number(word_); }

    std::string take() {
        std::string word = word_;
        advance();
        return word;
    }

    double take_number() {
        if (is_at_end()) refuse_grid(path_, "it is cut short");
        const std::optional<double> number = parse_number(word_);
        if (!number)
            refuse_grid(path_, fmt::format("'{}' stands where an ASCII grid has a number", decode_text(word_)));
        advance();
        return *number;
    }

private:
    void advance() {
        constexpr int longest_word = 400;
        if (!(file_ >> std::setw(longest_word) >> word_)) word_.clear();
        // Some programs write the decimal mark of their language.
        std::ranges::replace(word_, ',', '.');
    }

    std::filesystem::path path_;
    std::ifstream file_;
    std::string word_;
};

}  // namespace

Elevation read_hgt(const std::filesystem::path& path) {
    // North of 50 degrees, some tiles have half as many columns.
    constexpr glm::i64vec2 narrow_tile(1801, 3601);
    const std::optional<glm::dvec2> corner = corner_in_name(path.filename().string());
    const bool is_narrow = std::filesystem::file_size(path) == 2 * narrow_tile.x * narrow_tile.y;
    const glm::i64vec2 size = is_narrow ? narrow_tile : glm::i64vec2(side_of_square(path, 2, "16-bit samples"));
    Elevation elevation{
        .heights = read_bare_grid(path, size, 2, std::endian::big,
                                  [](std::uint32_t bits) -> float { return static_cast<std::int16_t>(bits); }),
        .unit = {.metres = 1}};
    // The outermost samples lie on the tile's edges.
    const glm::dvec2 step = 1.0 / glm::dvec2(size - std::int64_t{1});
    if (corner)
        elevation.former_georeference = elevation.georeference = {*corner + 0.5, {step.x, 0}, {0, -step.y}, "", 0};
    return elevation;
}

Elevation read_r32(const std::filesystem::path& path) {
    return {.heights =
                read_bare_grid(path, glm::i64vec2(side_of_square(path, 4, "32-bit floats")), 4, std::endian::little,
                               [](std::uint32_t bits) { return std::bit_cast<float>(bits); })};
}

Elevation read_asc(const std::filesystem::path& path) {
    constexpr std::size_t most_keys = 32;
    GridWords words(path);
    std::map<std::string, double> header;
    while (words.is_at_name() && header.size() < most_keys) {
        const std::string key = lower_case(words.take());
        header[key] = words.take_number();
    }
    const auto value = [&](const char* key, const char* other_key) {
        if (!header.contains(key) && !header.contains(other_key))
            refuse_grid(path, fmt::format("an ASCII grid's header must give {}", key));
        return header.at(header.contains(key) ? key : other_key);
    };
    const auto count = [&](const char* key) { return std::llround(std::fmin(std::fmax(value(key, key), 0), 1e9)); };
    const glm::i64vec2 size(count("ncols"), count("nrows"));
    const glm::dvec2 cell(value("cellsize", "dx"), value("cellsize", "dy"));
    const glm::dvec2 corner(value("xllcorner", "xllcenter"), value("yllcorner", "yllcenter"));
    if (!(cell.x > 0 && cell.y > 0)) refuse_grid(path, "its cellsize must be more than 0");
    Georeference georeference{
        corner + cell * (glm::dvec2(size) / 2.0 - (header.contains("xllcorner") ? 0 : 0.5)), {cell.x, 0}, {0, -cell.y}};

    Elevation elevation{.heights = {size, path.string()}};
    const double no_data = header.contains("nodata_value") ? header.at("nodata_value") : NAN;
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const double height = words.take_number();
            if (height != no_data && is_height(static_cast<float>(height)))
                elevation.heights.add({x, y}, static_cast<float>(height));
        }
    }
    if (!words.is_at_end() && !words.is_at_name())
        refuse_grid(path, fmt::format("it has more than the {}x{} heights that its header gives", size.x, size.y));
    elevation.georeference = std::move(georeference);
    read_projection_beside(path, elevation);
    elevation.former_georeference = elevation.georeference;
    return elevation;
}

}  // namespace virga
