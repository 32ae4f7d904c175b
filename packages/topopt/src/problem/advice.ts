import { brief, formatPath } from '@bicone/spacetime/internal';
import { gridOf } from '../grid.js';
import { formulasOf } from './formulas.js';
import type { Problem } from './types.js';

/** What is valid in a problem, but was probably not meant. */
export function* problemAdvice(problem: Problem): Generator<string> {
  const { time, objective, source, initial, boundaries } = problem;
  const walls = boundaries.map((wall) => wall.temperature ?? wall.flux ?? wall.convection?.ambient);
  if ([source, initial, ...walls].every((load) => load === 0)) {
    yield 'nothing heats the part: the source, the initial temperature and every wall are 0';
  }
  const formulas = formulasOf(problem);
  for (const where of [
    ...formulas.walls.map((wall) => wall.where),
    formulas.objective,
    ...formulas.fixed,
  ]) {
    if (!where?.hasTies()) continue;
    yield `the edge of ${formatPath(where.path)} runs through the centres of cells, where rounding decides: move it, or change the cells`;
  }
  if (time.scheme === 'spectral' && time.steps !== undefined) {
    yield 'time.steps is ignored: it applies only to the backward Euler schemes';
  }
  if (objective.type === 'squared-temperature' && objective.power !== undefined) {
    yield 'objective.power is ignored: it applies only to the type power-mean';
  }
}

/** The same, of what matters only when optimising. */
export function* designAdvice(problem: Problem): Generator<string> {
  const { conductivity, capacity } = problem.material;
  if ([conductivity, capacity].every((law) => typeof law === 'number' || law.min === law.max)) {
    yield 'the design has no effect: give material.conductivity as { min, max, penalty }';
  }
  const { filter, start } = problem.design;
  if (start === 0)
    yield 'design.start is 0, where a penalised property has no slope to follow; start above it';
  if (!filter) return;
  const { spacing, counts, dimension } = gridOf(problem);
  const widths = spacing.slice(0, dimension);
  const narrowest = Math.min(...widths);
  if (filter <= narrowest) {
    yield `design.filter does nothing: its radius ${filter} is within the width of a cell, ${brief(narrowest)}`;
  }
  if (widths.every((width, axis) => filter >= width * counts[axis])) {
    yield `design.filter blurs the whole domain: its radius ${filter} is in the domain's units, not in cells`;
  }
}
