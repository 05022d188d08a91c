#!/usr/bin/env bash
# Renders the README's time-lapse: 12 minutes of the default preset in a light wind. Needs ImageMagick.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
frames=$(mktemp -d)
trap 'rm -r "$frames"' EXIT
build/virga render cumulus --size 512x288 --samples 3 --set wind.speed=1.5 --frames 0-59 --fps 0.085 -o "$frames/####.png"
convert -delay 7 -loop 0 "$frames"/*.png -quality 82 docs/images/time_lapse.webp
