#!/usr/bin/env bash
# Renders the README's time-lapse: 10 minutes of the default preset in a light wind. Needs ImageMagick.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
frames=$(mktemp -d)
trap 'rm -r "$frames"' EXIT
build/virga render cumulus --size 480x270 --samples 2 --set wind.speed=1.5 --frames 0-47 --fps 0.08 -o "$frames/####.png"
convert -delay 7 -loop 0 "$frames"/*.png -quality 82 docs/images/time_lapse.webp
