#include "render/gl/shaders/shader_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <iomanip>
#include <sstream>

namespace virga::gl {
namespace {

// Some drivers lose the file in "#line LINE FILE", so it is folded into the line.
constexpr std::size_t lines_per_file = 10000;

/// The files that a line asks for: one in quotes, or all that a define lists.
std::vector<std::string> included_by(const std::string& line, const Defines& defines) {
    constexpr std::string_view directive = "#include ";
    if (!line.starts_with(directive)) return {};
    std::string list = line.substr(directive.size(), line.find('\r') - directive.size());
    if (const auto define = defines.find(list); define != defines.end()) list = std::get<std::string>(define->second);
    std::istringstream words(list);
    std::vector<std::string> paths;
    for (std::string path; (words >> std::ws).peek() == '"' && words >> std::quoted(path);) paths.push_back(path);
    return paths;
}

void append_file(const ShaderReader& read, const std::string& path, const Defines& defines, ShaderSource& source) {
    if (std::ranges::find(source.files, path) != source.files.end()) return;
    const auto generated = generated_glsl().find(path);
    const std::optional<std::string> text =
        generated == generated_glsl().end() ? read(path) : std::string(generated->second);
    if (!text) throw ShaderError(fmt::format("cannot read the shader file '{}'", path));

    const std::size_t file = source.files.size();
    source.files.push_back(path);
    source.text += fmt::format("#line {}\n", file * lines_per_file + 1);

    std::istringstream lines(*text);
    std::size_t number = 1;
    for (std::string line; std::getline(lines, line); ++number) {
        const std::vector<std::string> included = included_by(line, defines);
        for (const std::string& other : included) append_file(read, other, defines, source);
        source.text += included.empty() ? line + '\n' : fmt::format("#line {}\n", file * lines_per_file + number + 1);
    }
}

bool mentions(std::string_view text, std::string_view word) {
    const auto is_in_word = [&](std::size_t at) {
        return at < text.size() && (text[at] == '_' || std::isalnum(static_cast<unsigned char>(text[at])) != 0);
    };
    for (std::size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
        if (!is_in_word(at - 1) && !is_in_word(at + word.size())) return true;
    }
    return false;
}

/// GLSL takes a switch that nobody gave for 0, which would leave a feature out in silence.
void check_switches(const ShaderSource& source) {
    std::istringstream lines(source.text);
    for (std::string line; std::getline(lines, line);) {
        if (!line.starts_with("#if ") && !line.starts_with("#elif ")) continue;
        std::ranges::replace_if(
            line, [](char c) { return c != '_' && (c < 'A' || c > 'Z'); }, ' ');
        std::istringstream names(line);
        for (std::string name; names >> name;) {
            if (source.text.find("#define " + name + ' ') == std::string::npos)
                throw ShaderError(fmt::format("{}: the switch {} is not given", source.files.front(), name));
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
    append_file(read, path, defines, body);

    // Leaving out what the text never mentions keeps a shader from being compiled again for another's switch.
    std::string header = "#version 450 core\n";
    for (const auto& [name, value] : defines) {
        if (!mentions(body.text, name.substr(0, name.find('(')))) continue;
        header += "#define " + name + std::visit([](const auto& text) { return fmt::format(" {}\n", text); }, value);
    }
    body.text.insert(0, header);
    check_switches(body);
    return body;
}

}  // namespace virga::gl
