#!/usr/bin/env python3
"""Writes stars.csv from the copy of the Hipparcos catalogue in Debian's kstars-data: make_stars.py > stars.csv"""
FAINTEST = 5.5


def degrees(text):
    """From DDMMSS.s"""
    return int(text[0:2]) + int(text[2:4]) / 60 + float(text[4:]) / 3600


stars = []
with open("/usr/share/kstars/stars.dat", encoding="utf-8") as catalogue:
    for line in catalogue:
        if line.startswith("#") or float(line[46:51]) > FAINTEST:
            continue
        declination = degrees(line[11:19]) * (-1 if line[10] == "-" else 1)
        stars.append((float(line[46:51]), 15 * degrees(line[0:9]), declination, min(max(float(line[51:56]), -0.4), 2)))

print("# From the Hipparcos and Tycho catalogues (ESA 1997, public domain), by make_stars.py.")
print("# Right ascension and declination in degrees (J2000), visual magnitude, B-V.")
for magnitude, right_ascension, declination, colour in sorted(stars):
    print(f"{right_ascension:.3f},{declination:.3f},{magnitude:.2f},{colour:.2f}")
