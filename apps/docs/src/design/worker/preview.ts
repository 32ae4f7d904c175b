import { densitySurface, type Grid, type Surface } from '@bicone/formats';
import { extent, lengthsOf, shrink, type Plane } from '@bicone/formats/internal';
import { parseProblem, ProblemError, type Problem } from '@bicone/topopt';
import { boxOf, describeWall, markings, type WallMarking } from '@bicone/topopt/internal';

/** Densities as they are drawn: a plane in 1D and 2D, and in 3D the surface of the solid. */
export type Shape = { plane: Plane; surface?: never } | { surface: Surface; plane?: never };

/** A dot at shares of the way along each axis. The strongest has strength 1. */
export interface SourceDot {
  readonly at: readonly number[];
  readonly strength: number;
}

/** All that is drawn of a problem before it runs. */
export interface Preview {
  /** The same for two texts that differ only in comments and layout. */
  readonly key: string;
  readonly problem: Problem;
  readonly grid: Grid;
  readonly walls: readonly (WallMarking & { readonly label: string })[];
  readonly source: readonly SourceDot[];
  readonly regions: readonly (Shape & { readonly kind: 'fixed' | 'objective' })[];
  readonly start: Shape;
}

export interface Fault {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

const MAP_PIXELS = 400;
/** Along the longest side, by the number of axes. */
const DOTS = [0, 16, 14, 5];

/** A surface is placed in a box about the origin whose diagonal is 1. */
export function shapeOf(grid: Grid, values: Float64Array): Shape {
  const { cells } = grid;
  if (cells.length < 3)
    return { plane: shrink({ width: cells[0], height: cells[1] ?? 1, values }, MAP_PIXELS) };
  const lengths = lengthsOf(grid);
  const half = lengths.map((length) => length / Math.hypot(...lengths) / 2);
  return { surface: densitySurface({ cells, bounds: half.map((end) => [-end, end]) }, values) };
}

/** Each block of cells gets a dot at its centre of heat, so that a small source shows in place. */
export function sourceDots(grid: Grid, source: Float64Array): SourceDot[] {
  const { cells } = grid;
  const lengths = lengthsOf(grid);
  const counts = lengths.map((length) =>
    Math.ceil((DOTS[cells.length] * length) / Math.max(...lengths)),
  );
  const strides = [1, cells[0], cells[0] * cells[1]];
  const blocks = new Map<number, { moments: number[]; total: number; most: number }>();
  const [, strongest] = extent([source]);
  source.forEach((value, cell) => {
    const strength = value / strongest;
    if (!(strength > 0.01)) return;
    const at = cells.map(
      (count, axis) => ((Math.floor(cell / strides[axis]) % count) + 0.5) / count,
    );
    const key = at.reduce(
      (sum, share, axis) => sum * counts[axis] + Math.floor(share * counts[axis]),
      0,
    );
    const block = blocks.get(key) ?? { moments: at.map(() => 0), total: 0, most: 0 };
    at.forEach((share, axis) => (block.moments[axis] += strength * share));
    block.total += strength;
    block.most = Math.max(block.most, strength);
    blocks.set(key, block);
  });
  return [...blocks.values()].map(({ moments, total, most }) => ({
    at: moments.map((moment) => moment / total),
    strength: most,
  }));
}

function previewOf(problem: Problem): Preview {
  const grid = boxOf(problem);
  const { walls, source, fixed, objective } = markings(problem);
  const { start, volume } = problem.design;
  const masks = [
    { kind: 'fixed', mask: fixed.map((density) => (Number.isNaN(density) ? 0 : 1)) },
    { kind: 'objective', mask: Float64Array.from(objective ?? []) },
  ] as const;
  const uniform = typeof start === 'number' ? start : volume;
  return {
    key: JSON.stringify(problem),
    problem,
    grid,
    walls: walls.map((wall, index) => ({
      ...wall,
      label: describeWall(problem.boundaries[index]),
    })),
    source: sourceDots(grid, source),
    regions: masks
      .filter(({ mask }) => mask.includes(1))
      .map(({ kind, mask }) => ({ kind, ...shapeOf(grid, mask) })),
    start: shapeOf(
      grid,
      fixed.map((density) => (Number.isNaN(density) ? uniform : density)),
    ),
  };
}

/** An error loses its fields on the way out of a worker, so a mistake is returned instead. */
export function faultOf(error: unknown): { fault: Fault } {
  if (!(error instanceof ProblemError)) throw error;
  return { fault: { message: error.message, line: error.line, column: error.column } };
}

export function check(text: string): { preview: Preview } | { fault: Fault } {
  try {
    return { preview: previewOf(parseProblem(text)) };
  } catch (error) {
    return faultOf(error);
  }
}
