"""The yardstick for `solve`: the donation game's critical ratio by SciPy's conjugate gradients, as one would write it.

It takes the CSV of `edgegames edges` on standard input, for death-birth with mean payoffs, and prints the ratio and the
processor seconds of the solve as JSON.
"""

import csv
import json
import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse import linalg


def read_weights() -> sparse.csr_matrix:
    rows = list(csv.DictReader(sys.stdin))
    names = {name: i for i, name in enumerate({row[end] for row in rows for end in ("source", "target")})}
    ends = [[names[row[end]] for row in rows] for end in ("source", "target")]
    one_way = sparse.csr_matrix(([float(row["weight"]) for row in rows], ends), shape=(len(names), len(names)))
    return one_way + one_way.T


def meeting_times(weights: sparse.csr_matrix, strengths: np.ndarray) -> np.ndarray:
    """Solves 2t = 1 + Pt + tP' off the diagonal. Scaled by the roots of the strengths, that is symmetric."""
    size, roots = len(strengths), np.sqrt(strengths)
    steps = sparse.diags(1 / roots) @ weights @ sparse.diags(1 / roots)

    def times(flat: np.ndarray) -> np.ndarray:
        square = flat.reshape(size, size)
        half = square - steps @ square
        whole = half + half.T
        np.fill_diagonal(whole, 0)
        return whole.ravel()

    scale = np.outer(roots, roots)
    right = scale - np.diag(strengths)
    solution, status = linalg.cg(linalg.LinearOperator((size**2, size**2), times), right.ravel(), rtol=1e-12)
    assert status == 0
    return solution.reshape(size, size) / scale


def critical_ratio(weights: sparse.csr_matrix) -> float:
    """t(2) / (t(3) - t(1)), where t(n) is the mean meeting time after a walk of n steps (Allen et al. 2017)."""
    strengths = np.asarray(weights.sum(axis=1)).ravel()
    walk, after = sparse.diags(1 / strengths) @ weights, meeting_times(weights, strengths)
    means = []
    for _ in range(3):
        after = walk @ after
        means.append(strengths @ after.diagonal())
    return means[1] / (means[2] - means[0])


if __name__ == "__main__":
    network, start = read_weights(), time.process_time()
    print(json.dumps({"ratio": critical_ratio(network), "seconds": time.process_time() - start}))
