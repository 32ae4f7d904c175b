"""Times one sparse LU of an implicit heat step and many solves. Arguments: cells per side, solves."""

import json
import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

cells, solves = int(sys.argv[1]), int(sys.argv[2])
difference = sparse.diags([-1.0, 1.0], [0, 1], shape=(cells, cells + 1))
line = cells**2 * (difference.T @ difference)
step = (sparse.identity((cells + 1) ** 2) + sparse.kronsum(line, line) / solves).tocsc()


def seconds(**options):
    u = np.linspace(0.0, 2.0, step.shape[0])
    start = time.perf_counter()
    factors = splu(step, **options)
    for _ in range(solves):
        u = factors.solve(u)
    elapsed = time.perf_counter() - start
    # An insulated body keeps its heat.
    assert abs(u.mean() - 1) < 1e-9
    return elapsed


symmetric = {"permc_spec": "MMD_AT_PLUS_A", "options": {"SymmetricMode": True}}
default = min(seconds() for _ in range(3))
tuned = min(seconds(**symmetric) for _ in range(3))
print(json.dumps({"default": default, "tuned": tuned}))
