// A user's program, which install.check.ts compiles and bundles outside the checkout.
import { factor, matrix, StructureError, type Factorization } from '@bicone/centro';

// Large enough for the kernels and, in Node, the threads. b is column 1 of A, so x = e₁.
const n = 1200;
const A = matrix(n, n);
for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) A.set(i, j, 0.5 ** Math.abs(i - j));
const b = Float64Array.from({ length: n }, (_, i) => A.get(i, 1));

const factors: Factorization = factor(A);
const x: Float64Array = factors.solve(b);
const error = Math.max(...x.map((value, i) => Math.abs(value - (i === 1 ? 1 : 0))));

let refused = false;
try {
  factor(matrix(2, 2, Float64Array.of(1, 2, 3, 4)));
} catch (thrown) {
  refused = thrown instanceof StructureError;
}

console.log(JSON.stringify({ method: factors.method, error, refused }));
