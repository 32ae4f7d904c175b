// The full space-time system in 2D and 3D, assembled cell by cell and solved by banded LU.
import { BandedMatrix, bandedLu } from '@bicone/dense';
import { lgl } from '@bicone/sbp';

const valueOf = (formula, point, t) =>
  typeof formula === 'function' ? Number(formula(...point, t)) : (formula ?? 0);
const range = (count) => Array.from({ length: count }, (_, i) => i);
const indexIn = (k, sides) =>
  sides.map((side, a) => Math.floor(k / sides.slice(0, a).reduce((p, q) => p * q, 1)) % side);

function law(given = 1, rho) {
  const { min, max, penalty } =
    typeof given === 'object' ? given : { min: given, max: given, penalty: 1 };
  return {
    value: min + (max - min) * rho ** penalty,
    slope: (max - min) * penalty * rho ** (penalty - 1),
  };
}

/** The nodes, masses and stiffness entries of every cell, for a material of 1. */
function elementsOf({ domain, cells, space }) {
  const n = space?.nodes ?? 2;
  const bounds = Object.values(domain);
  const rules = cells.map((count, a) => lgl(n, [0, (bounds[a][1] - bounds[a][0]) / count]));
  const locals = range(n ** cells.length).map((k) =>
    indexIn(
      k,
      cells.map(() => n),
    ),
  );
  const masses = locals.map((index) => index.reduce((w, i, a) => w * rules[a].weights[i], 1));
  const slope = (a, at, of) =>
    at.every((i, b) => b === a || i === of[b]) ? rules[a].derivative.get(at[a], of[a]) : 0;
  const stiffness = [];
  locals.forEach((row, i) =>
    locals.forEach((col, j) => {
      let sum = 0;
      locals.forEach((at, k) =>
        cells.forEach((_, a) => (sum += masses[k] * slope(a, at, row) * slope(a, at, col))),
      );
      if (sum !== 0) stiffness.push([i, j, sum]);
    }),
  );
  return range(cells.reduce((p, q) => p * q)).map((cell) => {
    const place = indexIn(cell, cells);
    const nodes = locals.map((index) =>
      index.reduceRight(
        (node, i, a) => node * (cells[a] * (n - 1) + 1) + place[a] * (n - 1) + i,
        0,
      ),
    );
    return { place, nodes, locals, masses, stiffness, rules };
  });
}

/** Each wall's nodes, face by face, with their areas. */
function wallNodes({ boundaries = [], cells, domain }, mesh, elements) {
  return boundaries.flatMap((wall) => {
    const axis = 'xyz'.indexOf(wall.side[0]);
    const high = wall.side.endsWith('max');
    return elements.flatMap(({ place, nodes, locals, masses, rules }, cell) => {
      const centre = mesh.centre(cell).with(axis, domain[wall.side[0]][Number(high)]);
      if (place[axis] !== (high ? cells[axis] - 1 : 0) || !valueOf(wall.where ?? 1, centre, 0))
        return [];
      const layer = high ? rules[axis].nodes.length - 1 : 0;
      const face = range(nodes.length).filter((k) => locals[k][axis] === layer);
      return face.map((k) => ({
        wall,
        node: nodes[k],
        area: masses[k] / rules[axis].weights[layer],
      }));
    });
  });
}

/** T = Q + e₀e₀ᵀ, or 1 for backward Euler. */
function transportOf(q) {
  if (q === 1) return () => 1;
  const { weights, derivative } = lgl(q);
  return (i, j) => weights[i] * derivative.get(i, j) + Number(i === 0 && j === 0);
}

/** The temperatures u[time][node] of a model, and the gradient of a functional from its ∂J/∂u. */
export function solveDirectly({ problem, mesh, resolution, times, timeWeights }, density) {
  const q = resolution.nodes;
  const size = mesh.nodeCount;
  const elements = elementsOf(problem);
  const walls = wallNodes(problem, mesh, elements);
  const held = new Map(
    walls.filter(({ wall }) => 'temperature' in wall).map(({ node, wall }) => [node, wall]),
  );
  const k = Array.from(density, (rho) => law(problem.material.conductivity, rho));
  const c = Array.from(density, (rho) => law(problem.material.capacity, rho));
  const T = transportOf(q);
  const points = range(size).map((node) => mesh.point(node));
  const [mass, capacity] = [new Float64Array(size), new Float64Array(size)];
  elements.forEach(({ nodes, masses }, e) =>
    nodes.forEach((node, i) => {
      mass[node] += masses[i];
      capacity[node] += c[e].value * masses[i];
    }),
  );

  const band =
    q *
    (1 +
      Math.max(
        ...elements[0].stiffness.map(([i, j]) => elements[0].nodes[i] - elements[0].nodes[j]),
      ));
  // The rows of held nodes outweigh all others, so that pivoting leaves them exact.
  const heavy = 2 ** 200;
  const factors = new Map();
  const factorsOf = (first) => {
    const key = timeWeights[first].toPrecision(13);
    if (factors.has(key)) return factors.get(key);
    const A = new BandedMatrix(size * q, band, band);
    const add = (row, i, col, j, value) =>
      held.has(row) || A.set(row * q + i, col * q + j, A.get(row * q + i, col * q + j) + value);
    for (const i of range(q)) {
      const tau = timeWeights[first + i];
      elements.forEach(({ nodes, stiffness }, e) =>
        stiffness.forEach(([a, b, value]) =>
          add(nodes[a], i, nodes[b], i, tau * k[e].value * value),
        ),
      );
      for (const { wall, node, area } of walls)
        add(node, i, node, i, tau * area * (wall.convection?.coefficient ?? 0));
      for (const node of range(size))
        for (const j of range(q)) add(node, i, node, j, capacity[node] * T(i, j));
      for (const node of held.keys()) A.set(node * q + i, node * q + i, heavy);
    }
    return factors.set(key, bandedLu(A)).get(key);
  };
  const slabs = range(times.length / q).map((s) => s * q);
  const split = (x) => range(q).map((i) => mass.map((_, node) => x[node * q + i]));
  const initial =
    problem.initial?.values?.(density, mesh) ??
    points.map((point) => valueOf(problem.initial, point, 0));

  const u = [];
  for (const first of slabs) {
    const b = new Float64Array(size * q);
    for (const i of range(q)) {
      const [t, tau] = [times[first + i], timeWeights[first + i]];
      points.forEach(
        (point, node) => (b[node * q + i] = tau * mass[node] * valueOf(problem.source, point, t)),
      );
      for (const { wall, node, area } of walls) {
        const { coefficient = 1, ambient = wall.flux } = wall.convection ?? {};
        b[node * q + i] += tau * area * coefficient * valueOf(ambient, points[node], t);
      }
    }
    capacity.forEach((own, node) => (b[node * q] += own * (u.at(-1) ?? initial)[node]));
    for (const [node, wall] of held)
      for (const i of range(q))
        b[node * q + i] = heavy * valueOf(wall.temperature, points[node], times[first + i]);
    u.push(...split(factorsOf(first).solve(b)));
  }

  const gradientOf = (load) => {
    const lambda = [];
    for (const first of slabs.toReversed()) {
      const b = new Float64Array(size * q).map((_, at) =>
        load(Math.floor(at / q), first + (at % q)),
      );
      if (lambda.length > 0)
        capacity.forEach((own, node) => (b[node * q + q - 1] += own * lambda[0][node]));
      const rows = split(factorsOf(first).solveTransposed(b));
      for (const row of rows) for (const node of held.keys()) row[node] = 0;
      lambda.unshift(...rows);
    }
    return Float64Array.from(elements, ({ nodes, masses, stiffness }, e) => {
      let sum = 0;
      times.forEach((_, j) => {
        const i = j % q;
        for (const [a, b, value] of stiffness)
          sum -= k[e].slope * timeWeights[j] * lambda[j][nodes[a]] * value * u[j][nodes[b]];
        nodes.forEach((node, a) => {
          let change = i === 0 ? -(u[j - 1] ?? initial)[node] : 0;
          for (let m = 0; m < q; m++) change += T(i, m) * u[j - i + m][node];
          sum -= c[e].slope * masses[a] * lambda[j][node] * change;
        });
      });
      return sum;
    });
  };

  const norm = (power, weights = mass) => {
    const sum = u.reduce(
      (total, row, j) =>
        total + timeWeights[j] * row.reduce((s, v, i) => s + weights[i] * Math.abs(v) ** power, 0),
      0,
    );
    const value = sum ** (1 / power);
    const load = (i, j) =>
      timeWeights[j] * weights[i] * Math.sign(u[j][i]) * Math.abs(u[j][i] / value) ** (power - 1);
    return { value, gradient: () => gradientOf(load) };
  };
  return { u, norm, gradientOf };
}
