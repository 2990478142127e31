"""What four thin struts do to a wire-grid dish of 7 wavelengths, by nec2c. Lengths are in wavelengths.

    python3 reference/nec_struts.py > reference/thin-struts.json

The feed is a dipole along y before a round plate, beside which the struts end. Plate and dish have wires along y only.
"""

import json
import subprocess
import tempfile
from pathlib import Path

import numpy as np

RADIUS, FOCAL, STRUT, HEAD, BEHIND = 3.5, 2.8, 0.06, 0.65, 0.25
PLATE = [(x, np.sqrt(0.55**2 - x * x)) for x in np.arange(-0.5, 0.51, 0.1)]
FEED = [(9, (0, -0.235, 0), (0, 0.235, 0), 0.004)] + [(7, (x, -y, BEHIND), (x, y, BEHIND), 0.016) for x, y in PLATE]
STEP = 3


def surface(x, y):
    return (x, y, (x * x + y * y) / (4 * FOCAL) - FOCAL)


def dish():
    wires = []
    for x in np.arange(-RADIUS + 0.07, RADIUS, 0.14):
        reach = np.sqrt(RADIUS**2 - x * x)
        ys = np.linspace(-reach, reach, int(2 * reach / 0.2) + 2)
        wires += [(1, surface(x, low), surface(x, high), 0.14 / (2 * np.pi)) for low, high in zip(ys, ys[1:])]
    return wires


def struts(foot_radius, turn_deg):
    wires = []
    for angle in np.radians(turn_deg + np.arange(0, 360, 90)):
        foot = np.array(surface(foot_radius * np.sin(angle), foot_radius * np.cos(angle)))
        head = np.array([HEAD * np.sin(angle), HEAD * np.cos(angle), BEHIND])
        # They stop just short of the grid.
        wires.append((27, foot + 0.03 * (head - foot), head, STRUT / 2))
    return wires


def gains(wires):
    """In dBi, by azimuth and by angle from the beam."""
    cards = ["CE"] + [f"GW {i + 1} {n} " + " ".join(f"{v:.4f}" for v in (*a, *b, r)) for i, (n, a, b, r) in enumerate(wires)]
    cards += ["GE 0", "FR 0 1 0 0 299.8", "EX 0 1 5 0 1", f"RP 0 {180 // STEP + 1} 7 1000 0 0 {STEP} 15", "EN"]
    with tempfile.TemporaryDirectory() as folder:
        deck, out = Path(folder, "in"), Path(folder, "out")
        deck.write_text("\n".join(cards) + "\n")
        subprocess.run(["nec2c", f"-i{deck}", f"-o{out}"], check=True)
        rows = out.read_text().split("RADIATION PATTERNS")[1].splitlines()[5:]
    return np.array([float(row.split()[4]) for row in rows[: 7 * (180 // STEP + 1)]]).reshape(7, -1)


def figures(wires):
    """The directivity, and the share of the power that goes backward, which is the ground for a dish at the zenith."""
    power = 10 ** (gains(wires) / 10)
    angles = np.radians(np.arange(0, 181, STEP))
    rings = np.average(power, axis=0, weights=[1, 2, 2, 2, 2, 2, 1]) * np.sin(angles) * np.radians(STEP) / 2
    middle = 90 // STEP
    return power[0, 0] / rings.sum(), (rings[middle + 1 :].sum() + rings[middle] / 2) / rings.sum()


bare, bare_ground = figures(FEED + dish())
cases = []
for foot_radius, turn_deg in [(3.5, 0), (3.5, 45), (2.3, 45)]:
    gain, ground = figures(FEED + dish() + struts(foot_radius, turn_deg))
    found = {"loss": round(1 - gain / bare, 4), "toGround": round(ground - bare_ground, 4)}
    cases.append({"footRadius": foot_radius, "turnDeg": turn_deg, **found})
alone = gains(FEED)[:, ::-1]
print(json.dumps({"stepDeg": STEP, "feedDbiByPlane": {phi: list(alone[phi // 15]) for phi in (0, 45, 90)}, "cases": cases}))
