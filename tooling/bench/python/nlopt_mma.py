"""Times NLopt's MMA on min sum(c/x) with mean(x) <= 0.4. Arguments: variables, evaluations."""

import json
import sys
import time

import nlopt
import numpy as np

n, evaluations = int(sys.argv[1]), int(sys.argv[2])
costs = 1.0 + np.arange(n) % 7


def objective(x, gradient):
    terms = costs / x
    gradient[:] = -terms / x / n
    return float(terms.mean())


def budget(x, gradient):
    gradient[:] = 1 / n
    return float(x.mean() - 0.4)


optimizer = nlopt.opt(nlopt.LD_MMA, n)
optimizer.set_lower_bounds(0.01)
optimizer.set_upper_bounds(1.0)
optimizer.set_min_objective(objective)
optimizer.add_inequality_constraint(budget, 1e-8)
optimizer.set_maxeval(evaluations)
start = time.perf_counter()
optimizer.optimize(np.full(n, 0.3))
seconds = time.perf_counter() - start
print(
    json.dumps(
        {
            "seconds": seconds,
            "evaluations": optimizer.get_numevals(),
            "objective": optimizer.last_optimum_value(),
        }
    )
)
