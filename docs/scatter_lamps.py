#!/usr/bin/env python3
"""Prints a night scene with COUNT small lamps and as many small fog volumes, in view all through the benchmark."""
import random
import sys

count = int(sys.argv[1])
random.seed(1)


def position():
    return f"position = [{random.uniform(-40, 80):.1f}, {random.uniform(5, 40):.1f}, {random.uniform(-200, -90):.1f}]"


print('version = 1\nbase = "night_lamps"\nprops = []\nfog.range = 250')
for _ in range(count):
    print(f"[[lamps]]\n{position()}\nintensity = 50\nrange = 8")
    print(f"[[fog.volumes]]\n{position()}\nsize = [6, 6, 6]\nmean_free_path = 5")
