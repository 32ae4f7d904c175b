import { solve, type SolveReport } from '@bicone/refine';
import { clampedAxis } from './clamped-axis.js';

/** A rectangle with its centre at the origin, clamped along all four edges. */
export interface Plate {
  width: number;
  height: number;
  /** The pressure over the bending stiffness, q / D. It need not be symmetric. */
  load: (x: number, y: number) => number;
}

export interface BentPlate {
  deflection: (x: number, y: number) => number;
  report: SolveReport;
}

/** Solves Kirchhoff's equation w_xxxx + 2 w_xxyy + w_yyyy = q / D on `nodes` × `nodes` points. */
export function bend({ width, height, load }: Plate, nodes: number): BentPlate {
  const X = clampedAxis(width, nodes);
  const Y = clampedAxis(height, nodes);
  const points = Y.nodes.flatMap((_, j) => X.nodes.map((_, i) => ({ i, j })));
  const A = points.map((row) =>
    points.map(
      ({ i, j }) =>
        X.fourth[row.i][i] * Y.value[row.j][j] +
        2 * X.second[row.i][i] * Y.second[row.j][j] +
        X.value[row.i][i] * Y.fourth[row.j][j],
    ),
  );
  const b = points.map(({ i, j }) => load(X.nodes[i], Y.nodes[j]));

  // solve finds the plate's two mirrors by itself, and factors four blocks of a quarter the order.
  const report = solve(A, b);
  return {
    report,
    deflection(x, y) {
      const [alongX, alongY] = [X.valueAt(x), Y.valueAt(y)];
      return points.reduce((sum, { i, j }, k) => sum + alongX[i] * alongY[j] * report.x[k], 0);
    },
  };
}
