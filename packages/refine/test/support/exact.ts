// Linear algebra in 2,600-bit fixed point: exact for any double, and independent of the code under test.
const POINT = 1300n;

function toFixed(value) {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, Math.abs(value));
  const bits = view.getBigUint64(0);
  const [exponent, fraction] = [bits >> 52n, bits & (2n ** 52n - 1n)];
  const size =
    exponent === 0n
      ? fraction << (POINT - 1074n)
      : (fraction + 2n ** 52n) << (POINT - 1075n + exponent);
  return value < 0 ? -size : size;
}

const abs = (value) => (value < 0n ? -value : value);
const largest = (values) =>
  values.reduce((most, value) => (abs(value) > most ? abs(value) : most), 0n);

/** The exact solution of A x = b, as a function that gives ‖x − x̂‖∞ / ‖x̂‖∞ for any x̂. */
export function errorAgainstExact(A, b) {
  const rows = A.toArray().map((row, i) => [...row, b[i]].map(toFixed));
  const n = rows.length;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k; i < n; i++) if (abs(rows[i][k]) > abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (const row of rows.slice(k + 1)) {
      const multiplier = (row[k] << POINT) / rows[k][k];
      for (let j = k; j <= n; j++) row[j] -= (multiplier * rows[k][j]) >> POINT;
    }
  }
  const x = [];
  for (let i = n - 1; i >= 0; i--) {
    let rest = rows[i][n] << POINT;
    for (let j = i + 1; j < n; j++) rest -= rows[i][j] * x[j];
    x[i] = rest / rows[i][i];
  }
  return (found) => {
    const fixed = Array.from(found, toFixed);
    const error = largest(fixed.map((value, i) => value - x[i]));
    return error === 0n ? 0 : Number((error << 100n) / largest(fixed)) / 2 ** 100;
  };
}
