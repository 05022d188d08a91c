#!/usr/bin/env bash
# Compiles the sources that standard input lists with MinGW-w64, and runs the file and path tests under Wine.
# `./run windows` installs what this needs. The libraries are not built for Windows, so the program is not linked, and
# their headers are Linux's.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
build=$1
out=$build/windows
mkdir -p "$out"
compiler=(x86_64-w64-mingw32-g++-posix -std=c++20 -Wall -Wextra -Werror -DNOMINMAX -DFMT_HEADER_ONLY -I.)
# After MinGW's own, so that only the libraries' headers come from there.
compiler+=(-idirafter /usr/include)

libraries=(-isystem "$build/render/glad/include" -isystem "$build/render/generated" -DGLFW_INCLUDE_NONE -DSPDLOG_FMT_EXTERNAL
    -DVIRGA_BUILDS_LIBRARY -isystem tests/windows/include)
for folder in geotiff imgui imgui/backends stb OpenEXR Imath "$(g++ -print-multiarch)"; do
    libraries+=(-idirafter "/usr/include/$folder")
done
xargs -d '\n' -n 1 -P "$(nproc)" "${compiler[@]}" "${libraries[@]}" -fsyntax-only

gtest=/usr/src/googletest/googletest
printf '#include "%s"\n' tests/io/path_test.cpp render/io/files/{file_io,native_files,numbered_name,text,typed_text}.cpp \
    app/platform/system.cpp > "$out/paths.cpp"
"${compiler[@]}" -isystem $gtest/include -isystem $gtest -static -o "$out/paths.exe" "$out/paths.cpp" \
    $gtest/src/gtest{-all,_main}.cc
export WINEPREFIX=$out/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
trap 'wineserver -k || true' EXIT
wine "$out/paths.exe"
