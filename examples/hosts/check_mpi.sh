#!/bin/sh
# Checks two local ranks against one process: check_mpi.sh MPIEXEC MPI_DET PML_CALC
set -eu
mpiexec=$1 mpi_det=$2 calc=$3
# shellcheck source=examples/hosts/local_mpi.sh
. "$(dirname "$0")/local_mpi.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

two_ranks() {
    "$mpiexec" --host localhost:2 -n 2 "$mpi_det" "$1" a.txt spread.txt >log 2>&1 </dev/null
}

fail() {
    cat log
    echo "$*" >&2
    exit 1
}

says() {
    grep -qF "$1" log || fail "the output lacks: $1"
}

# agrees PRIME SIZE LEN TEXT
agrees() {
    "$calc" random "$1" "$2" "$2" "$3" 1 --output a.txt
    "$calc" det "$1" a.txt --format ntl --output alone.txt
    two_ranks "$1" || fail "mpi_det failed on $*"
    # The calculator writes a polynomial as a 1 x 1 matrix.
    [ "$(tr -d '[]\n' <alone.txt)" = "$(tr -d '[]\n' <spread.txt)" ] ||
        fail "the determinants differ on $*"
    says "$4"
    rm spread.txt
}

agrees 18446744073709551557 8 40 "rank 1 took 157 of 313 points"
agrees 97 3 1 "rank 0 took 0 of 1 points"
agrees 2 4 9 "rank 0 works alone"

"$calc" random 97 2 3 4 1 --output a.txt
if two_ranks 97 || [ -e spread.txt ]; then fail "a 2 x 3 matrix got a determinant"; fi
says "2 x 3"
