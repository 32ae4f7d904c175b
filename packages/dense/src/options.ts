import { InputError } from './errors.js';

/** The option's value, which must be one of the choices. The first of them is the default. */
export function checkChoice<Choice extends string>(
  name: string,
  value: Choice | undefined,
  choices: readonly Choice[],
): Choice {
  if (value === undefined) return choices[0];
  if (choices.includes(value)) return value;
  throw new InputError(
    `${name} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}`,
  );
}

/** The option's value, which must be a number in [0, 1). */
export function checkTolerance(name: string, value: number): number {
  if (Number.isFinite(value) && value >= 0 && value < 1) return value;
  throw new InputError(`${name} must be a number from 0 to below 1, not ${value}`);
}

/** The option's value, which must be a whole number from `least`. */
export function checkCount(name: string, value: number, least = 0): number {
  if (Number.isInteger(value) && value >= least) return value;
  throw new InputError(`${name} must be a whole number from ${least}, not ${value}`);
}
