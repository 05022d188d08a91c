#!/usr/bin/env bash
# Installs the build elsewhere, builds the example against that alone, and runs it and the installed program.
set -euo pipefail
source=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$1
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

cmake --install "$build" --prefix "$folder/installed" >/dev/null
installed/bin/virga --version
# A host's own glad or fmt must not meet Virga's.
if nm -DC --defined-only "$(find installed -name libvirga.so)" | grep -E ' (glad|fmt::)|virga::' | grep -vE 'virga::(Sky|Error)'; then
    exit 1
fi
cp -r "$source/docs/examples/embed" example
cmake -S example -B example/build -DCMAKE_PREFIX_PATH="$folder/installed" >/dev/null
cmake --build example/build >/dev/null
xvfb-run --auto-servernum --server-args "-screen 0 1280x800x24" example/build/embed --screenshot shot.png

# The red aircraft shows, and so do green fields and blue sky.
ffmpeg -v error -i shot.png -vf scale=240:-1 -f rawvideo -pix_fmt rgb24 - | od -An -v -tu1 -w3 |
    awk '$1 > 1.6 * $2 { red++ } $2 > 1.1 * $3 && $2 > $1 { green++ } $3 > 1.3 * $1 { blue++ }
         END { print red, "red,", green, "green and", blue, "blue pixels"; exit !(red > 20 && green > 500 && blue > 500) }'
