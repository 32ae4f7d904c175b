import { gridOf } from '../grid.js';
import { brief } from '../words.js';
import type { Problem } from './types.js';

/** Fields that are valid, but do nothing to the temperature or the objective. */
export function* idleFields({ time, objective }: Problem): Generator<string> {
  if (time.scheme === 'spectral' && time.steps !== undefined) {
    yield 'time.steps is ignored: it applies only to the backward Euler schemes';
  }
  if (objective.type === 'squared-temperature' && objective.power !== undefined) {
    yield 'objective.power is ignored: it applies only to the type power-mean';
  }
}

/** A filter whose radius was probably not meant. */
export function* filterAdvice(problem: Problem): Generator<string> {
  const { filter } = problem.design;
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
