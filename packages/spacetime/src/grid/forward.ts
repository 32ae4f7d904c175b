import type { Coefficients } from '../engine.js';
import type { Setup } from '../setup.js';
import type { Loads } from './loads.js';
import { March, type Window } from './reduction/march.js';
import type { Timeline } from './reduction/timeline.js';
import type { Grid } from './space/grid.js';
import {
  fetchField,
  overlaps,
  store,
  sumOn,
  type Field,
  type Span,
  type StoredField,
} from './vectors/field.js';
import { normOf, rowBasis, stack } from './vectors/small.js';

/** The share of the tolerance that goes to lowering the rank of the solution. */
const RANK_SHARE = 0.5;

/** A problem, discretised in space and time. */
export interface Discretisation {
  readonly setup: Setup;
  readonly grid: Grid;
  readonly timeline: Timeline;
  readonly loads: Loads;
}

/** The temperature of one design, less the offset. */
export interface Forward {
  readonly coefficients: Coefficients;
  readonly tolerance: number;
  /** The capacity of each node. */
  readonly capacity: Float64Array;
  /** On consecutive spans. */
  readonly fields: StoredField[];
  /** The estimated error, in the norm of the capacity over space and time. */
  readonly error: number;
  /** The arena still holds this design, and `window` too, for as long as its epoch is this. */
  readonly epoch: number;
  /** The solution with its bases, if one window covered all the time. */
  readonly window: Window | undefined;
}

function fetchOn({ pool }: Grid, span: Span, stored: readonly StoredField[]): Field {
  return sumOn(
    span,
    stored.filter((field) => overlaps(field, span)).map((field) => fetchField(pool, field)),
  );
}

/** The heat that the held temperatures g drive into the free nodes, −K g. */
function conductedFrom({ pool, stencil, conductances }: Grid, held: Field): Field {
  const vectors = pool.take(held.vectors.length);
  vectors.forEach((vector, r) =>
    stencil.conduct(conductances, pool.view(held.vectors[r]), pool.view(vector)),
  );
  return { ...held, vectors };
}

/** Solves for the temperature, to a relative residual of `tolerance`. */
export function solveForward(
  { grid, timeline, loads }: Discretisation,
  coefficients: Coefficients,
  tolerance: number,
): Forward {
  const { pool } = grid;
  const capacity = grid.adopt(coefficients);
  const start = pool.upload(coefficients.initial ?? loads.initial);
  const initial = pool.view(start[0]);
  for (let i = 0; i < initial.length; i++) initial[i] -= loads.offset;
  const march = new March(
    grid,
    timeline,
    { backward: false, tolerance, truncation: 0, capacity },
    start,
  );

  const fields: StoredField[] = [];
  const errors: number[] = [];
  let whole: Window | undefined;
  for (const span of loads.windows) {
    const held = fetchOn(grid, span, loads.held);
    const load = sumOn(span, [fetchOn(grid, span, loads.heating), conductedFrom(grid, held)]);
    for (const window of march.solve(load)) {
      const { first, end, parts } = window;
      const values = stack(
        end - first,
        parts.map((part) => part.values),
      );
      const threshold = RANK_SHARE * tolerance * normOf(values.data);
      const rows = { first, end, time: rowBasis(values, threshold) };
      const free = { ...rows, vectors: window.project(rows) };
      fields.push(
        store(pool, sumOn(window, [free, { ...held, vectors: pool.copy(held.vectors) }])),
      );
      errors.push(threshold, ...parts.flatMap((part) => [part.residual, part.inexactness]));
      if (end - first === timeline.end) whole = window;
      else window.release();
    }
    pool.release([...held.vectors, ...load.vectors]);
  }
  return {
    coefficients,
    tolerance,
    capacity,
    fields,
    error: normOf(errors),
    epoch: grid.arena.epoch,
    window: whole,
  };
}

/** The temperature at each time node of a span, less the offset. */
export function valuesOn(
  { grid, timeline }: Discretisation,
  { fields }: Forward,
  span: Span,
): Field['vectors'] {
  const { vectors, time } = fetchOn(grid, span, fields);
  for (let r = 0; r < time.rows; r++) {
    for (let j = 0; j < time.cols; j++)
      time.set(r, j, time.get(r, j) / timeline.roots[span.first + j]);
  }
  const values = grid.pool.combine(vectors, time);
  grid.pool.release(vectors);
  return values;
}
