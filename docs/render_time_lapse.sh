#!/usr/bin/env bash
# Renders the README's time-lapse: 10 minutes of the default preset in a light wind. Needs ffmpeg.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
frames=$(mktemp -d)
trap 'rm -r "$frames"' EXIT
build/virga render cumulus --size 640x360 --samples 3 --set wind.speed=1.5 --frames 0-47 --fps 0.08 -o "$frames/####.png"
# This encoder keeps each frame whole. Those that blend frames leave blocks in the sky.
ffmpeg -v error -y -framerate 14 -i "$frames/%04d.png" -c:v libwebp -quality 86 -loop 0 docs/images/time_lapse.webp
