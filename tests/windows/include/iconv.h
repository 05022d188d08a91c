// POSIX's declarations. On Windows they come from libiconv, which Debian lacks, and glibc's header suits only glibc.
#pragma once

#include <cstddef>

extern "C" {
using iconv_t = void*;
iconv_t iconv_open(const char* to, const char* from);
std::size_t iconv(iconv_t converter, char** input, std::size_t* input_left, char** output, std::size_t* output_left);
int iconv_close(iconv_t converter);
}
