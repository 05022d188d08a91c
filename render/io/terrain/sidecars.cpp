#include "render/io/terrain/sidecars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/text.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

/// With each ending, in small letters and in capitals, in place of the file's own.
std::vector<fs::path> with_endings(const fs::path& path, std::initializer_list<std::string> endings) {
    std::vector<fs::path> paths;
    for (std::string ending : endings) {
        paths.push_back(fs::path(path).replace_extension(utf8_path(ending)));
        for (char& letter : ending) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
        paths.push_back(fs::path(path).replace_extension(utf8_path(ending)));
    }
    return paths;
}

std::vector<fs::path> world_files_of(const fs::path& path) {
    const std::string own = lower_case(path.extension().string());
    if (own.size() < 3) return with_endings(path, {".wld"});
    return with_endings(path, {{'.', own[1], own.back(), 'w'}, own + 'w', ".wld"});
}

std::vector<fs::path> projection_files_of(const fs::path& path) {
    std::vector<fs::path> paths = with_endings(path, {".prj"});
    paths.push_back(fs::path(path) += ".aux.xml");
    return paths;
}

/// Empty if it is not there.
std::string sidecar_text(const fs::path& path) {
    constexpr std::size_t most_bytes = std::size_t{16} << 20U;
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) ? decode_text(read_file(path, most_bytes)) : "";
}

}  // namespace

void read_projection_beside(const fs::path& path, Elevation& elevation) {
    for (const fs::path& beside : projection_files_of(path)) {
        std::string text = sidecar_text(beside);
        if (beside.extension() == ".xml") {
            const std::size_t start = std::min(text.find('>', text.find("<SRS")), text.size() - 1) + 1;
            text = text.substr(start, text.find("</SRS", start) - start);
        }
        if (text.empty() || !elevation.georeference) continue;
        elevation.georeference->names_system = true;
        if (!is_wkt(text)) return;
        elevation.georeference->crs = text;
        if (!elevation.unit.metres) elevation.unit.metres = height_unit_m(text);
        elevation.sidecars.push_back(beside.filename().string());
        return;
    }
}

void read_world_file_beside(const fs::path& path, Elevation& elevation) {
    for (const fs::path& beside : world_files_of(path)) {
        std::string text = sidecar_text(beside);
        if (text.empty()) continue;
        // Some programs write the decimal mark of their language.
        std::ranges::replace(text, ',', '.');
        std::istringstream words(text);
        // The step along a row, the step down a column, and the middle of the first pixel.
        std::array<glm::dvec2, 3> terms{};
        for (std::size_t i = 0; i < 2 * terms.size(); ++i) {
            std::string word;
            words >> word;
            const std::optional<double> number = parse_number(word);
            if (!number)
                throw InputError(
                    fmt::format("{}:{}: a world file has six numbers, one on each line", beside.string(), i + 1));
            terms.at(i / 2)[static_cast<int>(i % 2)] = *number;
        }
        const auto [along_row, down_column, first] = terms;
        const glm::dvec2 to_centre = glm::dvec2(elevation.heights.file_size() - 1) / 2.0;
        elevation.georeference = {first + to_centre.x * along_row + to_centre.y * down_column, along_row, down_column};
        elevation.sidecars.push_back(beside.filename().string());
        return read_projection_beside(path, elevation);
    }
}

std::vector<fs::path> possible_sidecars(const fs::path& path) {
    std::vector<fs::path> paths = world_files_of(path);
    std::ranges::copy(projection_files_of(path), std::back_inserter(paths));
    paths.push_back(fs::path(path) += ".msk");
    return paths;
}

}  // namespace virga
