// The kinds of field that the schema is made of. Each accepts the ways in which people write it,
// and its error is what was expected there.
import * as z from 'zod';
import { parseFormula } from '../formula/parse.js';
import { FormulaError } from '../formula/text.js';
import { limits } from '../limits.js';
import { listWords, nearest } from '../words.js';

/** Reads a number in quotes, or a constant formula such as 2 * pi. Anything else is left alone. */
export function toNumber(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    const tree = parseFormula(value);
    return tree.kind === 'constant' && !/true|false/i.test(value) ? tree.value : value;
  } catch (error) {
    if (error instanceof FormulaError) return value;
    throw error;
  }
}

interface Range {
  readonly above?: number;
  readonly from?: number;
  readonly to?: number;
  readonly whole?: boolean;
}

export function number(expected: string, range: Range = {}): z.ZodType<number> {
  const error = { error: expected };
  let schema = range.whole ? z.int(error) : z.number(error);
  if (range.above !== undefined) schema = schema.gt(range.above, error);
  if (range.from !== undefined) schema = schema.gte(range.from, error);
  if (range.to !== undefined) schema = schema.lte(range.to, error);
  return z.preprocess(toNumber, schema);
}

export function count(from: number, to: number): z.ZodType<number> {
  return number(`a whole number from ${from} to the limit of ${to}`, { from, to, whole: true });
}

export function keyword<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  return z.preprocess(
    (value) =>
      typeof value === 'string'
        ? value
            .trim()
            .toLowerCase()
            .replace(/[\s_‐‑–]+/g, '-')
        : value,
    z.enum(words, { error: listWords(words, 'or') }),
  );
}

export function formula(): z.ZodType<number | string> {
  const error = { error: 'a number or a formula' };
  return z.preprocess(
    (value) => (typeof value === 'boolean' ? Number(value) : value),
    z.union([z.number(error), z.string(error)], error),
  );
}

/** A mapping that refuses unknown fields, naming the nearest known one. */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape).filter((name) => name !== '$schema');
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `did you mean ${nearest(issue.keys[0], known)}? The fields here are ${listWords(known, 'and')}`
        : `a mapping with the fields ${listWords(known, 'and')}`,
  });
}

/** A field with a long form, which is a list or a mapping, and a short one that stands for it. */
export function abbreviated<Long, Short>(
  long: z.ZodType<Long>,
  short: z.ZodType<Short>,
  expand: (value: Short) => Long,
): z.ZodType<Long> {
  // A union of preprocessed forms would count as optional in the JSON Schema.
  return z.union([long, short.transform(expand)]).nonoptional();
}

/** A list, for which a single entry may stand. */
export function list<Entry>(
  entry: z.ZodType<Entry>,
  from = 0,
  to: number = limits.listLength,
): z.ZodType<Entry[]> {
  const error = { error: `a list of ${from} to ${to} entries` };
  return abbreviated(z.array(entry, error).min(from, error).max(to, error), entry, (one) => [one]);
}

/** A field that may be left out, left blank or given as `none`. */
export function omissible<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodType<z.output<Schema>>> {
  const dropNone = (value: unknown): unknown =>
    typeof value === 'string' && /^(none)?$/i.test(value.trim()) ? undefined : value;
  return z.preprocess(dropNone, schema).optional();
}
