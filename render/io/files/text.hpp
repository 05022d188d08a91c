#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace virga {

/// ASCII letters only.
std::string lower_case(std::string_view text);

/// A text file's bytes as UTF-8 with LF line ends. UTF-16 is known by its mark or its zero bytes, and what is neither
/// that nor valid UTF-8 is taken as Windows-1252.
std::string decode_text(std::string_view bytes);

/// The whole of the text as a number, with a point for its decimal mark in any locale.
std::optional<double> parse_number(std::string_view text);
/// The same, or one number over another.
std::optional<double> parse_fraction(std::string_view text);

std::string encode_base64(std::string_view bytes);
/// Skips white space. Nothing if there is any other stray character.
std::optional<std::string> decode_base64(std::string_view text);

}  // namespace virga
