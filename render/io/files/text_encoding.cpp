#include <iconv.h>

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "render/io/files/text.hpp"

namespace virga {
namespace {

/// What is not text in that encoding is left out.
std::string as_utf8(std::string_view bytes, const char* encoding) {
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(
        iconv_open("UTF-8//IGNORE", encoding), iconv_close);
    std::string text;
    char* rest = const_cast<char*>(bytes.data());
    for (std::size_t left = bytes.size(), before = 0; left != std::exchange(before, left);) {
        std::array<char, 4096> piece{};
        char* end = piece.data();
        std::size_t room = piece.size();
        iconv(converter.get(), &rest, &left, &end, &room);
        text.append(piece.data(), end);
    }
    return text;
}

/// Windows editors save in one of these. A statistical detector cannot tell a code page from one accented letter.
const char* encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0)) return "UTF-16BE";
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0)) return "UTF-16LE";
    return as_utf8(bytes, "UTF-8") == bytes ? "UTF-8" : "WINDOWS-1252";
}

}  // namespace

std::string decode_text(std::string_view bytes) {
    std::string text = as_utf8(bytes, encoding_of(bytes));
    if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
    if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
    std::erase(text, '\r');
    return text;
}

}  // namespace virga
