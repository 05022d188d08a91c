#include "render/gl/shader_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <sstream>

namespace virga::gl {
namespace {

void append_file(const ShaderReader& read, const std::string& path, ShaderSource& source) {
    if (std::ranges::find(source.files, path) != source.files.end()) return;
    const std::optional<std::string> text = read(path);
    if (!text) throw ShaderError(fmt::format("cannot read the shader file '{}'", path));

    const std::size_t file = source.files.size();
    source.files.push_back(path);
    source.text += fmt::format("#line 1 {}\n", file);

    constexpr std::string_view directive = "#include \"";
    std::istringstream lines(*text);
    int number = 1;
    for (std::string line; std::getline(lines, line); ++number) {
        if (line.starts_with(directive)) {
            append_file(read, line.substr(directive.size(), line.find('"', directive.size()) - directive.size()), source);
            source.text += fmt::format("#line {} {}\n", number + 1, file);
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
        // Drivers write "3:12(5): error", "3(12) : error" or "ERROR: 3:12:".
        const std::size_t start = line.starts_with("ERROR: ") ? 7 : 0;
        std::size_t file = files.size();
        const char* const rest = std::from_chars(line.data() + start, line.data() + line.size(), file).ptr;
        result += (file < files.size() && *rest != ' ' ? files[file] + rest : line) + '\n';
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
