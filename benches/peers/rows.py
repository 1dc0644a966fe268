"""A row names one benchmark: `operation/prime/sizes`, or `operation/prime/sizes/skew`.

The prime is a name from PRIMES or a number. The sizes are dimensions and then a length, joined by
`x`. A product may have three dimensions and two lengths: `mul/60/3x5x2x100,7` is a 3 x 5 matrix of
length 100 by a 5 x 2 matrix of length 7. A skew of `row`, `column` or `entry` leaves the full
length to the first such part of each polynomial matrix, and a sixteenth of it to the rest.
"""

from __future__ import annotations

import argparse
import pathlib
import re
from typing import NamedTuple

PRIMES = {
    "2": 2,
    "16": 65521,
    "fft20": 786433,
    "23": 2**23 - 15,
    "30": 2**30 - 35,
    "31": 2**31 - 1,
    "50": 2**50 - 27,
    "60": 2**60 - 93,
    "fft60": 882705526964617217,
    "64": 2**64 - 59,
}
# How many dimensions each operation may have.
DIMENSIONS = {
    **dict.fromkeys(["mul", "middle"], (1, 3)),
    **dict.fromkeys(["inverse", "solve", "det", "reduce"], (1,)),
    **dict.fromkeys(["approximant", "interpolant", "geometric", "kernel"], (2,)),
    **dict.fromkeys(["resultant", "charpoly"], (0,)),
}
SYNTAX = re.compile(
    r"\*?(\w+)/(\w+)/((?:[1-9]\d*x)*)([1-9]\d*(?:,[1-9]\d*)?)(?:/(row|column|entry))?"
)


class Row(NamedTuple):
    operation: str
    prime: str
    dimensions: tuple[int, ...]
    lengths: tuple[int, ...]
    skew: str = ""

    @classmethod
    def parse(cls, name: str) -> Row:
        match = SYNTAX.fullmatch(name)
        if not match:
            raise ValueError(f"{name} is not operation/prime/sizes")
        operation, prime, dimensions, lengths, skew = match.groups("")
        if operation not in DIMENSIONS:
            raise ValueError(f"{name}: the operations are {', '.join(DIMENSIONS)}")
        if prime not in PRIMES and not prime.isdigit():
            raise ValueError(f"{name}: a prime is a number, or one of {', '.join(PRIMES)}")
        if dimensions.count("x") not in DIMENSIONS[operation]:
            counts = " or ".join(map(str, DIMENSIONS[operation]))
            raise ValueError(f"{name}: the number of dimensions of {operation} is {counts}")
        if "," in lengths and operation not in ("mul", "middle"):
            raise ValueError(f"{name}: only a product has two lengths")
        sizes = tuple(map(int, dimensions.split("x")[:-1])), tuple(map(int, lengths.split(",")))
        return cls(operation, prime, *sizes, skew)

    def __str__(self) -> str:
        sizes = "x".join([*map(str, self.dimensions), ",".join(map(str, self.lengths))])
        return "/".join(filter(None, [self.operation, self.prime, sizes, self.skew]))

    @property
    def shape(self) -> tuple[int, ...]:
        """Three dimensions: those given, repeated as far as needed."""
        return (self.dimensions * 3)[:3] or (1, 1, 1)

    @property
    def p(self) -> int:
        return PRIMES.get(self.prime) or int(self.prime)


def row_and_peers(line: str) -> list[str]:
    words = line.split() or [""]
    try:
        Row.parse(words[0])
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from error
    return words


def parser(description: str | None) -> argparse.ArgumentParser:
    """The options that every comparison has."""
    new = argparse.ArgumentParser(
        description=description,
        epilog=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    new.add_argument("library", help="the shared library to measure")
    new.add_argument("--only", default="", type=re.compile, help="a regular expression for rows")
    new.add_argument(
        "--row",
        action="append",
        type=row_and_peers,
        help="a row of your own, with its peers if any: 'mul/97/5x300 ntl:dense flint'",
    )
    new.add_argument("--save", type=argparse.FileType("w"), help="a file for the results")
    return new


def chosen(options: argparse.Namespace, lines: list[str] | None = None) -> list[list[str]]:
    """The rows that the options pick, each with its peers, from `lines` or else from rows.txt."""
    if lines is None:
        lines = pathlib.Path(__file__).with_name("rows.txt").read_text().splitlines()
    listed = options.row or [line.split() for line in lines if not line.startswith("#")]
    return [words for words in listed if options.only.search(words[0])]
