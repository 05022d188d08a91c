#include "render/gl/shader_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <sstream>

namespace virga::gl {
namespace {

// Some drivers lose the file in "#line LINE FILE", so it is folded into the line.
constexpr std::size_t lines_per_file = 10000;

void append_file(const ShaderReader& read, const std::string& path, ShaderSource& source) {
    if (std::ranges::find(source.files, path) != source.files.end()) return;
    const std::optional<std::string> text = read(path);
    if (!text) throw ShaderError(fmt::format("cannot read the shader file '{}'", path));

    const std::size_t file = source.files.size();
    source.files.push_back(path);
    source.text += fmt::format("#line {}\n", file * lines_per_file + 1);

    constexpr std::string_view directive = "#include \"";
    std::istringstream lines(*text);
    std::size_t number = 1;
    for (std::string line; std::getline(lines, line); ++number) {
        if (line.starts_with(directive)) {
            append_file(read, line.substr(directive.size(), line.find('"', directive.size()) - directive.size()),
                        source);
            source.text += fmt::format("#line {}\n", file * lines_per_file + number + 1);
        } else {
            source.text += line + '\n';
        }
    }
}

}  // namespace

std::string ShaderSource::with_file_names(const std::string& log) const {
    std::string result;
    std::istringstream lines(log);
    for (std::string line; std::getline(lines, line);) {
        // Drivers write "0:12(5): error", "0(12) : error" or "ERROR: 0:12:".
        const std::size_t start = (line.starts_with("ERROR: ") ? 7 : 0) + 2;
        std::size_t number = 0;
        const char* const end = line.data() + line.size();
        const char* const rest = std::from_chars(std::min<const char*>(line.data() + start, end), end, number).ptr;
        const bool has_place = number > 0 && number / lines_per_file < files.size();
        result += (has_place ? fmt::format("{}:{}{}", files[number / lines_per_file], number % lines_per_file,
                                           rest + (*rest == ')' ? 1 : 0))
                             : line) +
                  '\n';
    }
    return result;
}

ShaderSource preprocess(const ShaderReader& read, const std::string& path, const Defines& defines) {
    ShaderSource body;
    append_file(read, path, body);

    // Leaving out what the text never mentions keeps a shader from being compiled again for another's switch.
    std::string header = "#version 450 core\n";
    for (const auto& [name, value] : defines) {
        if (body.text.find(name) != std::string::npos) header += fmt::format("#define {} {}\n", name, value);
    }
    return {header + body.text, body.files};
}

}  // namespace virga::gl
