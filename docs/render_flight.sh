#!/usr/bin/env bash
# Renders the README's real-time clip at 60 frames a second, and keeps every second frame. Needs ffmpeg.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
frames=$(mktemp -d)
trap 'rm -r "$frames"' EXIT
build/virga render docs/flight.toml --mode realtime --quality medium --size 640x360 --frames 0-239 -o "$frames/####.png"
# This encoder keeps each frame whole, and so hides no flaw of the reconstruction.
ffmpeg -v error -y -framerate 60 -i "$frames/%04d.png" -r 30 -c:v libwebp -quality 86 -loop 0 docs/images/flight.webp
