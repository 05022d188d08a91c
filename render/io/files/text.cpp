#include "render/io/files/text.hpp"

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/insert_linebreaks.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cctype>
#include <charconv>

namespace virga {

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
}

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    double number = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && stop == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

std::optional<double> parse_fraction(std::string_view text) {
    const std::size_t bar = text.find('/');
    const std::optional<double> above = parse_number(text.substr(0, bar));
    const std::optional<double> below = bar == std::string_view::npos ? 1 : parse_number(text.substr(bar + 1));
    return above && below && *below != 0 ? std::optional(*above / *below) : std::nullopt;
}

std::string encode_base64(std::string_view bytes) {
    using namespace boost::archive::iterators;
    constexpr int digits_per_line = 100;
    using Digits = insert_linebreaks<base64_from_binary<transform_width<const char*, 6, 8>>, digits_per_line>;
    return std::string(Digits(bytes.data()), Digits(bytes.data() + bytes.size()))
        .append((3 - bytes.size() % 3) % 3, '=');
}

std::optional<std::string> decode_base64(std::string_view text) {
    using namespace boost::archive::iterators;
    std::string digits(text);
    std::erase_if(digits, [](unsigned char c) { return c == '=' || std::isspace(c) != 0; });
    std::string bytes(digits.size() * 3 / 4, '\0');
    try {
        std::copy_n(transform_width<binary_from_base64<const char*>, 8, 6>(digits.data()), bytes.size(), bytes.begin());
    } catch (const dataflow_exception&) {
        return std::nullopt;
    }
    return bytes;
}

}  // namespace virga
