import { InputError, NumericalError } from '@bicone/dense';

/** The way to a field of a problem, such as ['boundaries', 1, 'where']. */
export type FieldPath = readonly (string | number)[];

/** Writes a path as boundaries[1].where. */
export function formatPath(path: FieldPath): string {
  return path
    .map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`))
    .join('');
}

/** One field of a heat problem is wrong. */
export class HeatProblemError extends InputError {
  override name = 'HeatProblemError';

  /** `reason` continues a sentence that begins with the field's name. */
  constructor(
    readonly path: FieldPath,
    readonly reason: string,
  ) {
    super(`${formatPath(path)} ${reason}`);
  }
}

/** A number to the few digits that a message needs. */
export function brief(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}

/** The objective is so small beside the rest of the temperature that rounding hides it. */
export class NegligibleObjectiveError extends NumericalError {}
