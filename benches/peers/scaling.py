#!/usr/bin/env python3
"""Sets each row against the same row at ten times its length, beside what the cost bound predicts.

A row whose tenfold would pass a limit is set against a tenth of its length instead. A time is the
best of at least two calls. Memory is what the input and the calls add to the peak of the process.
"""

from __future__ import annotations

import argparse
import math
import sys
from typing import NamedTuple

import rows
from results import Log
from rows import Row
from worker import Failure, Measurement, Worker, measure_afresh


class Bound(NamedTuple):
    """At fixed dimensions, time is O(d^power log^logs d) and memory is O(d^space)."""

    power: float
    logs: int
    space: float = 1


BOUNDS = {
    **dict.fromkeys(["mul", "middle", "inverse"], Bound(1, 1)),
    **dict.fromkeys(["approximant", "interpolant", "geometric", "kernel"], Bound(1, 2)),
    **dict.fromkeys(["solve", "det", "reduce"], Bound(1, 2)),
    # Both degrees grow: d^2 univariate resultants of degree d.
    "resultant": Bound(3, 2, 2),
    # Baby steps and giant steps, with a table of sqrt(d) powers.
    "charpoly": Bound(2, 0, 1.5),
}
# Below this, the pages that the library's code and tables take hide the growth.
LEAST_MEGABYTES = 4


def scaled(row: Row, factor: float) -> Row:
    return row._replace(lengths=tuple(max(1, round(d * factor)) for d in row.lengths))


def predicted(short: Row, long: Row) -> tuple[float, float]:
    """The ratios of time and of memory."""
    bound, d, e = BOUNDS[short.operation], max(short.lengths), max(long.lengths)
    logs = math.log(2 * e) / math.log(2 * d)
    return (e / d) ** bound.power * logs**bound.logs, (e / d) ** bound.space


def measure_pair(row: Row, options: argparse.Namespace) -> list[tuple[Row, Measurement]]:
    """The shorter row, then the longer."""

    def measured(at: Row) -> tuple[Row, Measurement]:
        return at, measure_afresh(Worker(options.library), str(at), calls=2)

    _, own = measured(row)
    time, memory = predicted(row, scaled(row, 10))
    if options.tenth or own.best * time > options.seconds or own.growth * memory > options.memory:
        return [measured(scaled(row, 0.1)), (row, own)]
    return [(row, own), measured(scaled(row, 10))]


def main() -> int:
    parser = rows.parser(__doc__)
    parser.add_argument("--tenth", action="store_true", help="take a tenth for every row")
    parser.add_argument("--seconds", type=float, default=10, help="a call's limit (default 10)")
    parser.add_argument("--memory", type=float, default=4000, help="in MB (default 4000)")
    options = parser.parse_args()
    log = Log(options.save)
    columns = f"{'ratio':>7} {'bound':>7}"
    log(f"{'row':32} {'lengths':>15} | {'seconds':>19} {columns} | {'MB':>13} {columns}")
    excess: dict[str, list[tuple[float, str]]] = {"time": [], "memory": []}
    faults = 0
    for name, *_ in rows.chosen(options):
        try:
            (short, a), (long, b) = measure_pair(Row.parse(name), options)
        except Failure as failure:
            log(f"{name:32} FAILED: {failure}")
            faults += 1
            continue
        time, memory = predicted(short, long)
        line = f"{name:32} {max(short.lengths):7} {max(long.lengths):7}"
        line += f" | {a.best:9.3g} {b.best:9.3g} {b.best / a.best:7.1f} {time:7.1f}"
        line += f" | {a.growth:6.0f} {b.growth:6.0f}"
        excess["time"].append((b.best / a.best / time, name))
        if a.growth >= LEAST_MEGABYTES:
            line += f" {b.growth / a.growth:7.1f} {memory:7.1f}"
            excess["memory"].append((b.growth / a.growth / memory, name))
        log(line)
    for what, shares in excess.items():
        if shares:
            worst, name = max(shares)
            within = sum(share <= 1 for share, _ in shares)
            log(
                f"{what}: {within} of {len(shares)} rows within the bound;"
                f" the most is {worst:.2f} times it, at {name}"
            )
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
