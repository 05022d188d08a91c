#!/usr/bin/env bash
# Renders every preset, or those named, for the gallery.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
for preset in ${*:-$(build/virga presets)}; do
    build/virga render "$preset" --size 1280x720 --quality high --samples 8 -o "docs/images/$preset.jpg"
done
