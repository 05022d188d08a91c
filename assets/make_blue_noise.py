#!/usr/bin/env python3
"""Writes blue_noise.pgm: a 64x64 tileable threshold map, by Ulichney's void-and-cluster method (1993). Needs NumPy."""
from pathlib import Path

import numpy as np

SIZE, SIGMA, SEED = 64, 1.7, 1

offsets = np.minimum(np.arange(SIZE), SIZE - np.arange(SIZE))
KERNEL = np.fft.rfft2(np.exp(-(offsets[:, None] ** 2 + offsets[None, :] ** 2) / (2 * SIGMA**2)))


def crowding(points):
    return np.fft.irfft2(np.fft.rfft2(points.reshape(SIZE, SIZE)) * KERNEL).ravel()


def tightest_cluster(points):
    return np.argmax(np.where(points, crowding(points), -np.inf))


def largest_void(points):
    return np.argmin(np.where(points, np.inf, crowding(points)))


def relaxed_start():
    points = np.random.default_rng(SEED).random(SIZE * SIZE) < 0.1
    while True:
        cluster = tightest_cluster(points)
        points[cluster] = False
        void = largest_void(points)
        points[void] = True
        if void == cluster:
            return points


start = relaxed_start()
ranks = np.zeros(SIZE * SIZE, int)
thinning, filling = start.copy(), start.copy()
for rank in reversed(range(start.sum())):
    index = tightest_cluster(thinning)
    thinning[index], ranks[index] = False, rank
for rank in range(start.sum(), SIZE * SIZE):
    index = largest_void(filling)
    filling[index], ranks[index] = True, rank

levels = (ranks * 256 // ranks.size).astype(np.uint8)
Path(__file__).with_name("blue_noise.pgm").write_bytes(f"P5 {SIZE} {SIZE} 255\n".encode() + levels.tobytes())
