#!/usr/bin/env bash
# Makes hero.vdb, which is built in as virga:hero.vdb.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
../../build/virga voxelize hero.toml --center 0,1100,0 --extent 5400,2800,5400 --voxel 28 --half -o hero.vdb
