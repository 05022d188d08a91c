#!/usr/bin/env bash
# Renders every preset, or those named, for the gallery and for the thumbnails in the window. Needs ImageMagick.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
for preset in ${*:-$(build/virga presets)}; do
    build/virga render "$preset" --size 960x540 --samples 8 -o "docs/images/$preset.jpg"
    convert "docs/images/$preset.jpg" -resize 256x144 -strip "assets/thumbnails/$preset.jpg"
done
