#!/usr/bin/env bash
# Renders a sequence as a Slurm job array: sbatch --array=0-47 render_frames.sbatch SCENE [OPTIONS]
# Task n renders the second that starts at frame 24 n. Submit it again to fill in what failed.
#SBATCH --job-name=virga
set -euo pipefail
first=$((SLURM_ARRAY_TASK_ID * 24))
mkdir -p frames
virga render "$@" --fps 24 --frames "$first-$((first + 23))" --skip-existing -o 'frames/####.png'
