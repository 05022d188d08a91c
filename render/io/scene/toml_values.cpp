#include "render/io/scene/toml_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <sstream>

#include "render/base/input_error.hpp"
#include "render/io/files/text.hpp"
#include "render/io/files/typed_text.hpp"

namespace virga {
namespace {

/// Keys nest by recursion, in the parser and here.
constexpr int deepest_key = 16;

std::optional<float> to_number(const toml::node& node) {
    if (const auto* whole = node.as_integer()) return static_cast<float>(whole->get());
    const auto* number = node.as_floating_point();
    if (number == nullptr) return std::nullopt;
    return std::abs(number->get()) > std::numeric_limits<float>::max() ? std::numeric_limits<float>::infinity()
                                                                       : static_cast<float>(number->get());
}

std::optional<Value> to_vector(const toml::array& array) {
    std::vector<float> numbers;
    for (const toml::node& element : array) {
        const std::optional<float> number = to_number(element);
        if (!number) return std::nullopt;
        numbers.push_back(*number);
    }
    if (numbers.size() == 2) return glm::vec2(numbers[0], numbers[1]);
    if (numbers.size() == 3) return glm::vec3(numbers[0], numbers[1], numbers[2]);
    return std::nullopt;
}

bool has_deep_key(std::string_view line) {
    int dots = 0;
    char quote = 0;
    for (std::size_t at = 0; at < line.size() && (quote != 0 || line[at] != '#'); ++at) {
        const char c = line[at];
        if (quote != 0) {
            if (c == '\\' && quote == '"') ++at;
            if (c == quote) quote = 0;
        } else if (c == '"' || c == '\'') {
            quote = c;
        } else if (c == '=' || c == ',') {
            dots = 0;
        } else if (c == '.' && ++dots > deepest_key) {
            return true;
        }
    }
    return false;
}

/// Whether the parser stopped at the comma of a number such as 0,5.
bool is_decimal_comma(std::string_view line) {
    const std::size_t comma = line.find(',');
    return comma != std::string_view::npos && comma + 1 < line.size() && line.find_first_of("[{") > comma &&
           line[comma + 1] >= '0' && line[comma + 1] <= '9';
}

}  // namespace

std::string to_text(const toml::node& node) {
    std::ostringstream text;
    node.visit([&](const auto& value) { text << value; });
    return text.str();
}

Value to_value(const toml::node& node, const Slot& slot) {
    std::optional<Value> value;
    if (const auto* flag = node.as_boolean()) value = flag->get();
    if (const auto* text = node.as_string())
        value = slot.parameter->info.choices.empty() ? text->get() : lower_case(text->get());
    // TOML has no fractions, so a rate such as 30000/1001 comes as text.
    if (const auto rate = parse_fraction(node.value_or("")); rate && slot.parameter->info.unit == "1/s")
        value = static_cast<float>(*rate);
    if (const auto* array = node.as_array()) value = to_vector(*array);
    if (node.is_date()) value = to_text(node);
    if (node.is_value() && !value && slot.parameter->accepted() == "text") value = to_text(node);
    if (const std::optional<float> number = to_number(node); number && !value) {
        const bool whole = *number == std::round(*number) && std::abs(*number) < 1e9F;
        value = whole && std::holds_alternative<int>(slot.parameter->default_value) ? Value(static_cast<int>(*number))
                                                                                    : *number;
    }
    if (!value)
        throw InputError(
            fmt::format("{} must be {}, not {:.60}", slot.key(), slot.parameter->accepted(), to_text(node)));
    return *value;
}

const toml::node* find_key(const toml::table& table, std::string_view lower_case_name) {
    for (const auto& [name, node] : table) {
        if (lower_case(name) == lower_case_name) return &node;
    }
    return nullptr;
}

toml::table parse_toml(std::string_view bytes, const std::string& name) {
    std::istringstream input(decode_text(bytes));
    std::string text;
    std::vector<std::size_t> line_starts;
    std::vector<std::string> path_keys{"base"};
    for (const Parameter& parameter : parameter_table().parameters) {
        if (parameter.info.file != nullptr) path_keys.push_back(parameter.name);
    }
    for (std::string line; std::getline(input, line);) {
        line_starts.push_back(text.size());
        if (has_deep_key(line))
            throw InputError(
                fmt::format("{}:{}: a key may have at most {} parts", name, line_starts.size(), deepest_key));
        text += with_paths_mended(line, path_keys) + '\n';
    }
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        const std::size_t line = error.source().begin.line;
        const std::size_t start = line >= 1 && line <= line_starts.size() ? line_starts[line - 1] : text.size();
        const bool comma = is_decimal_comma(std::string_view(text).substr(start, text.find('\n', start) - start));
        throw InputError(fmt::format("{}:{}: {}", name, line,
                                     comma ? "a number needs a decimal point, not a comma" : error.description()));
    }
}

}  // namespace virga
