#include "tests/fit/fitted_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>

#include "render/io/files/file_io.hpp"

namespace virga::test {

FittedFile::FittedFile(std::filesystem::path path) : path_(std::move(path)) {
    std::ifstream file(path_);
    for (std::string line; std::getline(file, line);) lines_.push_back(line);
}

std::vector<FittedFile::Constant> FittedFile::constants(std::string_view prefix) const {
    constexpr std::string_view start = "const float ";
    std::vector<Constant> found;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
        if (!lines_[i].starts_with(start)) continue;
        const std::size_t equals = lines_[i].find(" = ");
        const std::string name = lines_[i].substr(start.size(), equals - start.size());
        if (name.starts_with(prefix)) found.push_back({name, std::stod(lines_[i].substr(equals + 3)), i});
    }
    return found;
}

std::string FittedFile::as_uniforms() const {
    std::string text;
    for (const Constant& constant : constants()) text += fmt::format("uniform float {};\n", constant.name);
    return text;
}

void FittedFile::save(std::span<const Constant> changed) {
    for (const Constant& constant : changed) {
        std::string& line = lines_.at(constant.line);
        line = fmt::format("const float {} = {:.3f}{}", constant.name, constant.value, line.substr(line.find(';')));
    }
    write_file(path_, fmt::format("{}\n", fmt::join(lines_, "\n")));
}

}  // namespace virga::test
