"""Speed-ups as an SVG picture: one bar a row, on a logarithmic scale, in titled groups."""

from __future__ import annotations

import math
from html import escape

from results import Result

WIDTH, LEFT, RIGHT, TOP, STEP = 760, 240, 710, 56, 16
# The picture has its own background, so it reads the same on a light page and on a dark one.
PAPER, INK, GRID, FASTER, SLOWER = "#ffffff", "#1f2328", "#d0d7de", "#2f6fb5", "#c9452e"


def text(x: float, y: float, words: str, anchor: str = "start", weight: str = "normal") -> str:
    style = f'text-anchor="{anchor}" font-weight="{weight}" fill="{INK}"'
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(words)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    size = f'width="{width:.1f}" height="{height:.1f}"'
    return f'<rect x="{x:.1f}" y="{y:.1f}" {size} fill="{colour}"/>'


def ticks(ratios: list[float]) -> list[float]:
    """The run of ..., 0.5, 1, 2, 5, 10, ... that spans the ratios, and 1 and 2."""
    low, high = min(*ratios, 1), max(*ratios, 2)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    marks = [digit * 10.0**power for power in powers for digit in (1, 2, 5)]
    first, last = max(t for t in marks if t <= low), min(t for t in marks if t >= high)
    return [t for t in marks if first <= t <= last]


def svg(groups: dict[str, list[Result]]) -> str:
    marks = ticks([result.speed_up for group in groups.values() for result in group])

    def x(ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * math.log(ratio / marks[0]) / math.log(marks[-1] / marks[0])

    title = "Speed-up over the fastest peer, on a logarithmic scale"
    parts = [text(WIDTH / 2, 22, title, "middle", "bold")]
    y = TOP
    for name, group in groups.items():
        parts.append(text(12, y + 12, name, weight="bold"))
        y += STEP + 2
        for mark in marks:
            parts.append(box(x(mark) - 0.5, y, 1, STEP * len(group), INK if mark == 1 else GRID))
        for result in group:
            ratio = result.speed_up
            start, end = sorted([x(1), x(ratio)])
            parts.append(text(LEFT - 8, y + 12, result.row, "end"))
            parts.append(box(start, y + 2, end - start, STEP - 4, SLOWER if ratio < 1 else FASTER))
            parts.append(text(end + 5, y + 12, f"{ratio:.1f}"))
            y += STEP
        y += 8
    parts += [text(x(t), level, f"{t:g}x", "middle") for t in marks for level in (TOP - 8, y + 8)]
    height = y + 20
    size = f'width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
    font = 'font-family="sans-serif" font-size="12"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font} role="img">'
    paper = box(0, 0, WIDTH, height, PAPER)
    return "\n".join([head, f"<title>{title}</title>", paper, *parts, "</svg>\n"])
