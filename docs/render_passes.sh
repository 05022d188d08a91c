#!/usr/bin/env bash
# Renders the pictures of the passes that architecture.md shows. Needs ImageMagick.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
passes=$(mktemp -d)
trap 'rm -r "$passes"' EXIT
build/virga passes valley_fog --size 640x360 -o "$passes" >/dev/null
mkdir -p docs/images/passes
for name in $(grep -oP 'images/passes/\K[\w-]+' docs/architecture.md); do
    convert "$passes"/??-"$name".png -filter box -resize '320x180!' -quality 88 -strip "docs/images/passes/$name.jpg"
done
