#include "render/io/files/typed_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "render/base/utf8_path.hpp"
#include "render/io/files/text.hpp"

namespace virga {
namespace {

std::string_view trimmed(std::string_view text, std::string_view unwanted = " \t") {
    const std::size_t first = text.find_first_not_of(unwanted);
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(unwanted) + 1 - first);
}

bool is_path_key(std::string_view before_value, std::span<const std::string> path_keys) {
    before_value = trimmed(before_value);
    if (!before_value.ends_with('=')) return false;
    const std::string key = lower_case(trimmed(before_value, " \t=\"'"));
    return std::ranges::any_of(path_keys, [&](const std::string& name) { return key.ends_with(name); });
}

std::string with_slashes(std::string path) {
    // In "\\nas\share" nothing is escaped, so both of the first two count.
    const bool is_raw_share = path.starts_with("\\\\") && path.find("\\\\", 2) == std::string::npos &&
                              path.find('\\', 2) != std::string::npos;
    for (std::size_t at = path.find('\\'); at < path.size(); at = path.find('\\', at + 1)) {
        if (path[at + 1] == '"' || path.compare(at + 1, 3, "u00") == 0) continue;
        path.replace(at, path[at + 1] == '\\' && !is_raw_share ? 2 : 1, "/");
    }
    return path;
}

std::optional<float> typed_number(std::string_view text) {
    const std::optional<double> number = parse_fraction(text);
    if (!number || (std::isfinite(*number) && std::abs(*number) > std::numeric_limits<float>::max()))
        return std::nullopt;
    return static_cast<float>(*number);
}

std::optional<std::vector<float>> typed_numbers(std::string_view text, std::string_view separators) {
    std::vector<float> numbers;
    for (text = trimmed(text, separators); !text.empty();) {
        const std::size_t end = std::min(text.find_first_of(separators), text.size());
        const std::optional<float> number = typed_number(text.substr(0, end));
        if (!number) return std::nullopt;
        numbers.push_back(*number);
        text = trimmed(text.substr(end), separators);
    }
    return numbers;
}

/// 6:45, 6:45:30, -3:30 or 6:45 pm.
std::optional<float> typed_hour(std::string_view text) {
    constexpr float noon = 12;
    const bool is_half_day = text.ends_with("am") || text.ends_with("pm");
    std::vector<float> parts =
        typed_numbers(trimmed(text.substr(0, text.size() - (is_half_day ? 2 : 0))), ":").value_or(std::vector<float>());
    if (parts.empty() || parts.size() > 3) return std::nullopt;
    parts.resize(3);
    if (std::min(parts[1], parts[2]) < 0 || std::max(parts[1], parts[2]) >= 60) return std::nullopt;
    const float hour = parts[0] + std::copysign(parts[1] / 60 + parts[2] / 3600, parts[0]);
    if (!is_half_day) return hour;
    if (parts[0] < 1 || parts[0] > noon) return std::nullopt;
    return std::fmod(hour, noon) + (text.ends_with("pm") ? noon : 0);
}

std::optional<Value> typed_vector(std::string_view text, const Value& like) {
    const bool is_size = std::holds_alternative<glm::ivec2>(like);
    const std::vector<float> numbers =
        typed_numbers(trimmed(text, "[]() "), is_size ? "x,; \t" : ",; \t").value_or(std::vector<float>());
    if ((is_size || std::holds_alternative<glm::vec2>(like)) && numbers.size() == 2)
        return glm::vec2(numbers[0], numbers[1]);
    if (std::holds_alternative<glm::vec3>(like) && numbers.size() == 3)
        return glm::vec3(numbers[0], numbers[1], numbers[2]);
    return std::nullopt;
}

}  // namespace

std::string with_paths_mended(std::string line, std::span<const std::string> path_keys) {
    for (std::size_t open = line.find_first_of("\"'#"); open < line.size() && line[open] != '#';) {
        std::size_t close = open + 1;
        while (close < line.size() && line[close] != line[open])
            close += line[open] == '"' && line[close] == '\\' ? 2U : 1U;
        if (close >= line.size()) break;
        if (line[open] == '"' && is_path_key(std::string_view(line).substr(0, open), path_keys)) {
            const std::string path = with_slashes(line.substr(open + 1, close - open - 1));
            line.replace(open + 1, close - open - 1, path);
            close = open + 1 + path.size();
        }
        open = line.find_first_of("\"'#", close + 1);
    }
    return line;
}

std::filesystem::path resolved_path(std::string name, const std::filesystem::path& folder) {
    std::ranges::replace(name, '\\', '/');
    if (name.empty() || name.starts_with("//")) return utf8_path(name);
    // Not every standard library knows a share for a root, and some would leave it one slash.
    if (folder.string().starts_with("//") || folder.string().starts_with("\\\\")) return folder / utf8_path(name);
    return std::filesystem::absolute(folder / utf8_path(name)).lexically_normal();
}

std::string path_text(const std::filesystem::path& path) {
    std::string text = path.string();
    if (std::filesystem::path::preferred_separator == '\\') std::ranges::replace(text, '\\', '/');
    return text;
}

std::optional<std::string> server_of(std::string_view path) {
    std::string text = lower_case(path);
    std::ranges::replace(text, '\\', '/');
    if (!text.starts_with("//") && !text.starts_with("/?\?/")) return std::nullopt;
    const std::string_view rest = trimmed(text, "/");
    if (rest.empty()) return std::nullopt;
    const std::string first(rest.substr(0, rest.find('/')));
    // Through \\?\, \\.\ or \??\, Windows can reach any device. Only the whole path then says which.
    return first.find_first_not_of("?.") == std::string::npos ? std::string(rest) : first;
}

std::optional<Value> typed_value(std::string_view typed, const Value& like, std::string_view unit) {
    const std::string lower = lower_case(trimmed(typed));
    std::string_view text = lower;
    if (std::holds_alternative<bool>(like)) {
        constexpr std::array<std::string_view, 8> words{"false", "true", "no", "yes", "off", "on", "0", "1"};
        const auto place = std::ranges::find(words, text) - words.begin();
        return place < std::ssize(words) ? std::optional<Value>(place % 2 == 1) : std::nullopt;
    }
    if (unit == "m" && text.ends_with("km")) {
        const std::optional<float> kilometres = typed_number(trimmed(text.substr(0, text.size() - 2)));
        return kilometres ? std::optional<Value>(1000 * *kilometres) : std::nullopt;
    }
    for (const std::string& ending : {lower_case(unit), std::string(unit == "deg" ? "\xC2\xB0" : "")}) {
        if (text.ends_with(ending)) text = trimmed(text.substr(0, text.size() - ending.size()));
    }
    if (std::holds_alternative<float>(like) || std::holds_alternative<int>(like)) {
        const std::optional<float> number = unit == "h" ? typed_hour(text) : typed_number(text);
        if (!number) return std::nullopt;
        const bool is_whole =
            std::holds_alternative<int>(like) && *number == std::round(*number) && std::abs(*number) < 1e9F;
        return is_whole ? Value(static_cast<int>(*number)) : *number;
    }
    return typed_vector(text, like);
}

}  // namespace virga
