import type { Grid } from '@bicone/formats';
import type { Problem } from '@bicone/topopt';
import { boxOf, describeWall, markings, type WallMarking } from '@bicone/topopt/internal';
import { shapeOf, type Shape } from './shape.js';
import { sourceDots, type SourceDot } from './source-dots.js';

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
  /** The densities of the file that `design.start` names. */
  readonly given: Float64Array | undefined;
}

export function previewOf(problem: Problem, given?: Float64Array): Preview {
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
      fixed.map((density, cell) => (Number.isNaN(density) ? (given?.[cell] ?? uniform) : density)),
    ),
    given,
  };
}
