#include "render/gl/shaders/shader_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <iomanip>
#include <set>
#include <sstream>

namespace virga::gl {
namespace {

// Some drivers lose the file in "#line LINE FILE", so it is folded into the line.
constexpr std::size_t lines_per_file = 10000;

/// Takes the first line off the text.
std::string_view next_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

/// The files that a line asks for: one in quotes, or all that a define lists.
std::vector<std::string> included_by(std::string_view line, const Defines& defines) {
    constexpr std::string_view directive = "#include ";
    if (!line.starts_with(directive)) return {};
    std::string list(line.substr(directive.size(), line.find('\r') - directive.size()));
    if (const auto* define = defines.find(list)) list = std::get<std::string>(*define);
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

    std::size_t number = 1;
    for (std::string_view rest = *text; !rest.empty(); ++number) {
        const std::string_view line = next_line(rest);
        const std::vector<std::string> included = included_by(line, defines);
        for (const std::string& other : included) append_file(read, other, defines, source);
        if (included.empty()) {
            source.text.append(line).push_back('\n');
        } else {
            source.text += fmt::format("#line {}\n", file * lines_per_file + number + 1);
        }
    }
}

/// Each word in capitals: a switch, a macro or a constant.
std::set<std::string_view> names_in(std::string_view text) {
    const auto is_in_name = [](char c) { return c == '_' || (c >= 'A' && c <= 'Z'); };
    std::set<std::string_view> names;
    for (const auto *at = text.data(), *end = at + text.size(); at != end;) {
        const auto* const first = std::find_if(at, end, is_in_name);
        at = std::find_if_not(first, end, is_in_name);
        if (at - first > 1) names.emplace(first, at);
    }
    return names;
}

/// GLSL takes a switch that nobody gave for 0, which would leave a feature out in silence.
void check_switches(const ShaderSource& source) {
    for (std::string_view rest = source.text; !rest.empty();) {
        const std::string_view line = next_line(rest);
        if (!line.starts_with("#if ") && !line.starts_with("#elif ")) continue;
        for (const std::string_view name : names_in(line)) {
            if (source.text.find(fmt::format("#define {} ", name)) == std::string::npos)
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
    std::set<std::string> lines;
    const std::set<std::string_view> mentioned = names_in(body.text);
    for (const Defines::Entry& define : defines) {
        if (!mentioned.contains(define.first.substr(0, define.first.find('(')))) continue;
        lines.insert(fmt::format("#define {} {}\n", define.first, text_of(define)));
        body.switches.push_back(define.first);
    }
    for (const std::string& line : lines) header += line;
    body.text.insert(0, header);
    check_switches(body);
    return body;
}

}  // namespace virga::gl
