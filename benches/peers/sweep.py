#!/usr/bin/env python3
"""Looks between the rows for cases where a peer is faster, and checks that results agree.

Each library takes many cases in one process. A time is the best of the calls in about 20 ms. A
case that seems slower than a peer is measured again, for longer, and printed if it stays so.
"""

from __future__ import annotations

import argparse
import collections
import sys

import grid
import rows
from results import DIFFER, Log, summary
from rows import Row
from worker import Failure, Measurement, Worker, add_peer_options, peer

OURS = "ours"
SECONDS, SECONDS_AGAIN, ROUNDS_AGAIN = 0.02, 0.03, 3
TIMEOUT = 10
# Handles are never freed, so a process is replaced once it holds this much.
MOST_MEGABYTES = 1500


class Sweep:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options, self.log = options, Log(options.save)
        self.workers: dict[str, Worker | None] = {OURS: Worker(options.library)}
        self.speed_ups: dict[str, list[tuple[float, str]]] = {}
        self.unopposed: collections.Counter[str] = collections.Counter()
        self.faults = 0

    def measure(self, name: str, row: str, seconds: float) -> Measurement | None:
        if name not in self.workers:
            self.workers[name] = peer(name, self.options)
        worker = self.workers[name]
        if not worker:
            return None
        try:
            measurement = worker.measure(row, seconds=seconds, calls=2, timeout=TIMEOUT)
        except Failure as failure:
            self.faults += name == OURS
            if name == OURS or self.options.verbose:
                self.log(f"{row:36} {name} FAILED: {failure}")
            return None
        if measurement.megabytes > MOST_MEGABYTES:
            worker.stop()
        return measurement

    def run(self, row: str, contenders: list[str]) -> None:
        ours = self.measure(OURS, row, SECONDS)
        if not ours:
            return
        best = {OURS: ours.best}
        for name in contenders or grid.peers(Row.parse(row)):
            theirs = self.measure(name, row, SECONDS)
            if theirs and theirs.digest == ours.digest:
                best[name] = theirs.best
            elif theirs:
                self.faults += 1
                self.log(f"{row:36} {DIFFER} from {name}")
        operation = Row.parse(row).operation
        speed_ups = self.speed_ups.setdefault(operation, [])
        if len(best) == 1:
            self.unopposed[operation] += 1
            return
        rival = min(best.keys() - {OURS}, key=best.__getitem__)
        if best[rival] < best[OURS]:
            for name in [OURS, rival] * ROUNDS_AGAIN:
                if again := self.measure(name, row, SECONDS_AGAIN):
                    best[name] = min(best[name], again.best)
        ratio = best[rival] / best[OURS]
        speed_ups.append((ratio, row))
        if ratio < self.options.below:
            times = f"{best[OURS]:10.4g} s | {rival:15} {best[rival]:10.4g} s"
            self.log(f"{row:36} {times} | {ratio:6.2f}x")

    def sum_up(self) -> None:
        for operation, speed_ups in self.speed_ups.items():
            slower = sum(ratio < 1 for ratio, _ in speed_ups)
            parts = [summary(speed_ups), f"{slower} slower"] if speed_ups else []
            if self.unopposed[operation]:
                parts.append(f"{self.unopposed[operation]} without a peer")
            self.log(f"{operation:12} {'; '.join(parts)}")
        self.log(f"{self.faults} faults")


def main() -> int:
    parser = rows.parser(__doc__)
    add_peer_options(parser)
    add = parser.add_argument
    add("--work", type=float, default=1e8, help="the cap on a case's size (default 1e8)")
    add("--primes", type=int, default=1, help="for each case, and thrice that for mul (default 1)")
    add("--below", type=float, default=1, help="print the speed-ups below this (default 1)")
    add("--verbose", action="store_true", help="print the failures of peers too")
    options = parser.parse_args()
    if not options.ntl and not options.flint:
        parser.error("it takes --ntl or --flint")
    sweep = Sweep(options)
    try:
        for row, *contenders in rows.chosen(options, grid.lines(options.work, options.primes)):
            sweep.run(row, contenders)
    finally:
        for worker in filter(None, sweep.workers.values()):
            worker.stop()
    sweep.sum_up()
    return int(sweep.faults > 0)


if __name__ == "__main__":
    sys.exit(main())
