"""The blockage that Debian's cassbeam traces for four struts, on its VLA example and on dishes of amateur size.

    python3 reference/cassbeam_struts.py > reference/struts.json

cassbeam knows only Cassegrain antennas. Between a paraboloid and its subreflector the rays are those of a prime focus,
so the shadows are the same. The aperture's illumination is kept with each result.
"""

import json
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np

EXAMPLES = Path("/usr/share/doc/cassbeam/examples")
GRID = 600
RINGS = 20

# Diameter, f/D, the struts' width, their feet's radius, their apex behind the focus, and the central shadow, in m.
AMATEUR = [
    (5.0, 0.40, 0.040, 2.50, 0.15, 0.46),
    (5.0, 0.40, 0.040, 1.50, 0.30, 0.46),
    (3.0, 0.35, 0.025, 1.00, 0.20, 0.36),
    (2.4, 0.45, 0.030, 0.70, 0.25, 0.20),
    (1.2, 0.60, 0.012, 0.45, 0.10, 0.08),
]


def run(folder, name, *settings):
    subprocess.run(["cassbeam", name, "compute=ap", "out=out", *settings], cwd=folder, check=True, capture_output=True)
    lines = (folder / "out.params").read_text().splitlines()
    return float(dict(line.split(" = ") for line in lines)["blockeff"])


def illumination(folder):
    """The aperture's mean amplitude in even rings, from the center to the rim."""
    image = np.frombuffer((folder / "out.illumamp.pgm").read_bytes()[-GRID * GRID :], np.uint8).reshape(GRID, GRID)
    places = (np.arange(GRID) + 0.5) / (GRID / 2) - 1
    rings = (RINGS * np.hypot(*np.meshgrid(places, places))).astype(int)
    return [round(float(image[(rings == ring) & (image > 0)].mean()), 1) for ring in range(RINGS)]


def case(folder, name, file, sizes):
    keys = ["diameterM", "fOverD", "widthM", "footRadiusM", "behindFocusM", "shadowM"]
    return {
        "name": name,
        **dict(zip(keys, sizes)),
        "withoutStruts": run(folder, file, f"gridsize={GRID}", "legwidth=0"),
        "withStruts": run(folder, file, f"gridsize={GRID}"),
        "illumination": illumination(folder),
    }


def vla(folder):
    for path in EXAMPLES.iterdir():
        shutil.copy(path, folder)
    # Its reflector is shaped. This is the paraboloid of the same depth.
    focal = 12.5**2 / (4 * 4.324847)
    found = case(folder, "VLA", "vla-1500MHz.in", (25, focal / 25, 0.27, 7.55, 10.93876 - focal, 4))
    return {**found, "asShipped": run(folder, "vla-1500MHz.in")}


def amateur(folder, sizes):
    diameter, ratio, width, foot, behind, shadow = sizes
    focal = diameter * ratio
    radii = np.linspace(0, diameter / 2, 501)
    np.savetxt(folder / "geom", np.column_stack([radii, radii**2 / (4 * focal), radii / (2 * focal)]), fmt="%.8f")
    # A subreflector close to the focus stays inside the central shadow.
    sub, feed = 0.98 * focal, 0.8 * focal
    magnification = (sub - feed) / (focal - sub)
    settings = {
        "name": "dish",
        "geom": "geom",
        "sub_h": sub,
        "feed_x": 0.0,
        "feed_y": 0.0,
        "feed_z": feed,
        "feedtaper": 11,
        "feedthetamax": np.degrees(2 * np.arctan(1 / (4 * ratio * magnification))),
        # Struts on the diagonals do not line up with the grid, so it counts their width well.
        "legwidth": -width,
        "legfoot": foot,
        "legapex": focal + behind,
        "hole_radius": shadow / 2,
        "freq": 10,
    }
    (folder / "dish.in").write_text("".join(f"{key} = {value}\n" for key, value in settings.items()))
    return case(folder, f"{diameter} m, feet at {foot} m", "dish.in", sizes)


with tempfile.TemporaryDirectory() as made:
    cases = [vla(Path(made))] + [amateur(Path(made), sizes) for sizes in AMATEUR]
print(json.dumps(cases))
