"""Draws the README's chart from the tables in docs/performance.md.

pip install matplotlib && python python/benches/chart.py
"""

from pathlib import Path

import matplotlib.pyplot as plt

DOCS = Path(__file__).parents[2] / "docs"
PANELS = {
    "Delaunay triangulation": "Triangles, against the fastest of\nCGAL, spade and delaunator",
    "Cells": "Cells in each geometry, against\nvoronoice's Euclidean cells",
}


def ratios(section: str) -> dict[str, list[float]]:
    """The last two columns of the table under a heading, by the name of each row."""
    text = (DOCS / "performance.md").read_text().split(f"\n## {section}\n")[1].split("\n## ")[0]
    rows = [line.strip("| ").split("|") for line in text.splitlines() if line.startswith("|")][2:]
    return {row[0].strip(): [float(cell) for cell in row[-2:]] for row in rows}


def main() -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "equidist", "font.size": 9})
    figure, panels = plt.subplots(1, 2, figsize=(9, 5), sharex=True, layout="constrained")
    for axes, (section, title) in zip(panels, PANELS.items(), strict=True):
        rows = ratios(section)
        for i, (label, color) in enumerate([("1 thread", "#1f5f99"), ("2 threads", "#9cc3e6")]):
            places = [row + 0.42 * (i - 0.5) for row in range(len(rows))]
            bars = axes.barh(places, [pair[i] for pair in rows.values()], 0.42, color=color, label=label)
            axes.bar_label(bars, fmt="%.1f", padding=2, fontsize=7)
        axes.axvline(1, color="black", linewidth=0.8, zorder=0)
        axes.set_yticks(range(len(rows)), list(rows))
        axes.set(title=title, xlabel="times as fast, on a million sites", ylim=(len(rows) - 0.4, -0.6))
        axes.spines[["top", "right"]].set_visible(False)
    panels[1].legend(loc="lower right", frameon=False)
    figure.savefig(DOCS / "speed.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
