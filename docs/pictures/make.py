#!/usr/bin/python3
"""Draws the pictures of the manual beside this script, from wold's own output. It needs Debian's python3-matplotlib.

The environment variable WOLD may name another command than the checkout's ./wold.
"""

import json
import os
import shlex
import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

HERE = Path(__file__).resolve().parent
WOLD = shlex.split(os.environ["WOLD"]) if "WOLD" in os.environ else [str(HERE.parents[1] / "wold")]
SIDE = 64
TRANSECT = 22  # the row that crosses the large gap
SPECTRA = {
    "Noise": {"kappa": 1, "alpha": 0},
    "Smooth": {"kappa": 0.15, "alpha": 2},
    "Streaked": {"kappa": 0.2, "alpha": 1.5, "stretch": -2},
}


def wold(*arguments):
    done = subprocess.run([*WOLD, *map(str, arguments), "--json", "--quiet"], check=True, stdout=subprocess.PIPE)
    return json.loads(done.stdout)


def draw(name):
    Path(f"{name}.json").write_text(json.dumps({"family": "tempered", "parameters": SPECTRA[name]}))
    wold("simulate", f"{name}.json", "--size", f"{SIDE},{SIDE}", "-o", f"{name}.npy")
    return np.load(f"{name}.npy")


def show(axes, values, title, **style):
    image = axes.imshow(values, **style)
    axes.set(title=title, xticks=[], yticks=[])
    return image


def save(figure, name):
    figure.savefig(HERE / name, dpi=80, metadata={"Software": None})


def spectra(fields):
    figure, axes = plt.subplots(2, len(SPECTRA), figsize=(6.6, 4.7), layout="constrained")
    frequencies = np.linspace(-np.pi, np.pi, SIDE + 1)
    chords = 4 * np.sin(frequencies / 2) ** 2
    for column, (name, model) in enumerate(SPECTRA.items()):
        stretch = np.exp(model.get("stretch", 0))
        log = -model["alpha"] * np.log(model["kappa"] ** 2 + stretch * chords[:, None] + chords / stretch)
        show(axes[0, column], fields[name], name)
        show(axes[1, column], log, "Its spectrum", cmap="magma", vmin=-4, vmax=6)
    save(figure, "spectra.png")


def weights():
    figure, axes = plt.subplots(1, 2, figsize=(6, 3.1), layout="constrained")
    for each, name in zip(axes, ["Smooth", "Streaked"]):
        found = wold("predictor", f"{name}.json", "--past", "all", "--lags", 2)["weights"]
        table = np.array([[found.get(f"{k},{l}", np.nan) for l in range(-2, 3)] for k in range(-2, 3)])
        show(each, table, name, cmap="RdBu_r", vmin=-0.9, vmax=0.9)
        for (row, col), weight in np.ndenumerate(table):
            each.text(col, row, "?" if np.isnan(weight) else f"{round(weight, 2) + 0:.2f}", ha="center", va="center")
    save(figure, "weights.png")


def fill(truth):
    rows, cols = np.indices(truth.shape)
    hidden = (np.hypot(rows - TRANSECT, cols - 22) < 12) | (abs(cols - 50) < 2) | (np.hypot(rows - 50, cols - 30) < 5)
    np.save("gappy.npy", np.where(hidden, np.nan, truth))
    wold("fill", "gappy.npy", "--stationary", "-o", "filled.npy", "--se", "se.npy")
    filled, errors = np.load("filled.npy"), np.load("se.npy")

    figure, axes = plt.subplots(1, 4, figsize=(9, 2.4), layout="constrained")
    scale = {"vmin": truth.min(), "vmax": truth.max()}
    for each, values, title in zip(axes, [np.load("gappy.npy"), filled, truth], ["Given", "Filled", "Truth"]):
        show(each, values, title, **scale)
    figure.colorbar(show(axes[3], errors, "Standard error", cmap="Greys"))
    save(figure, "fill.png")

    figure, axes = plt.subplots(figsize=(7, 2.6), layout="constrained")
    line, margin, columns = filled[TRANSECT], 1.96 * errors[TRANSECT], np.arange(1, SIDE + 1)
    axes.fill_between(columns, line - margin, line + margin, alpha=0.25, label="95% interval")
    axes.plot(columns, line, label="Filled")
    axes.plot(columns, truth[TRANSECT], "k.", label="Truth")
    axes.set(xlabel=f"Column, along row {TRANSECT + 1}", ylabel="Value")
    axes.legend()
    save(figure, "interval.png")


def guides():
    """The idea of a stack's fill. The blend is by plain least squares, and the rest is wold's."""
    wold("simulate", "Smooth.json", "--size", f"{SIDE},{SIDE}", "--seed", 5, "-o", "change.npy")
    rows, columns = np.indices((SIDE, SIDE))
    plots = np.random.default_rng(1).normal(size=(8, 8))[(rows + columns // 5) // 10, columns // 9]
    change = np.load("change.npy")
    today = 0.8 * plots + 0.3 * change / change.std()
    clear = np.hypot(rows - 30, (columns - 34) / 1.3) > 15
    blend = np.polyval(np.polyfit(plots[clear], today[clear], 1), plots)
    np.save("rest.npy", np.where(clear, today - blend, np.nan))
    wold("fill", "rest.npy", "-o", "kriged.npy")
    rest = np.load("kriged.npy")
    figure, axes = plt.subplots(1, 4, figsize=(9, 2.5), layout="constrained")
    given = np.where(clear, today, np.nan)
    panels = {"Today": given, "Its guides": blend, "+ the rest": rest, "= the fill": blend + rest}
    for each, (title, values) in zip(axes, panels.items()):
        show(each, values, title, vmin=today.min(), vmax=today.max())
    save(figure, "guides.png")


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    drawn = {name: draw(name) for name in SPECTRA}
    spectra(drawn)
    weights()
    fill(drawn["Smooth"])
    guides()
