import { quote } from '../errors.js';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NON_FINITE = /^[+-]?(?:nan|inf|infinity|∞)$/i;
const MISSING = /^(?:na|n\/a|<na>|null|none|#(?:n\/a|nv|div\/0!|name\?|[a-z]{2,7}!))$/i;

/** Rewrites typographic minus signs, full-width digits and Fortran's exponents (1D+03, 1.0-100). */
export function normalize(text: string): string {
  return text
    .replace(/[\u2010-\u2015\u2212\uFE63]/g, '-')
    .replace(/[\uFF0B\uFF0D\uFF0E\uFF10-\uFF19]/g, (character) => character.normalize('NFKC'))
    .replace(/(?<=[\d.,])d(?=[+-]?\d)/i, 'e')
    .replace(/^([+-]?\d?\.\d+)([+-]\d{3})$/, '$1e$2');
}

/** The value of a number with a decimal point and nothing else in it, or NaN. */
export function parsePlain(text: string): number {
  const normal = normalize(text);
  return PLAIN.test(normal) ? Number(normal) : NaN;
}

/** Whether the text is what programs write in place of a number that they do not have. */
export function isMissingValue(text: string): boolean {
  return NON_FINITE.test(normalize(text)) || MISSING.test(text);
}

/** Why the text, whose value was found to be NaN or infinite, is not a finite number. */
export function whyNotFinite(text: string, value: number): string {
  if (!Number.isNaN(value)) return `${quote(text)} is too large for double precision`;
  if (/[\d.][ij]\)?$/.test(text)) return `expected a real number, but ${quote(text)} is complex`;
  return `expected a finite number, but found ${quote(text)}`;
}

/** The shortest text that reads back as the same double. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? '-0.0' : String(value);
}
