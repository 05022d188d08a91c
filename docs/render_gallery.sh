#!/usr/bin/env bash
# Renders every preset, or those named, for the gallery and for the thumbnails in the window.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
for preset in ${*:-$(build/virga presets)}; do
    build/virga render "$preset" --size 1280x720 --quality high --samples 8 -o "docs/images/$preset.jpg"
    build/virga render "$preset" --size 256x144 -o "assets/thumbnails/$preset.jpg"
done
