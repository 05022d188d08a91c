#!/usr/bin/env bash
# Makes hero.vdb, which is built in as virga:hero.vdb.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
../../build/virga voxelize hero.toml --center 0,800,0 --extent 3200,2000,2400 --voxel 20 --half -o hero.vdb
