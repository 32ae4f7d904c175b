import type { TextOptions } from '../options.js';
import { normalize } from '../text/number.js';
import { kindOf, type Delimiter } from './cells.js';
import { commaEvidence } from './decimal.js';

/** The start of a line, with each quoted cell as a digit, and without a comment or a cut cell. */
function startOf(text: string): string {
  const start =
    text.length > 400 ? text.slice(0, 400).replace(/[^\s,;]*$/, '') || text.slice(0, 400) : text;
  return normalize(start)
    .replace(/"[^"]*("|$)/g, (cell) => (kindOf(cell) === 'word' ? 'a' : '0'))
    .replace(/\s#.*/, '')
    .replace(/[\s;]+$/, '');
}

/** Whether the line ends in a number and has no fewer numbers than words, leaving out a label. */
export function looksLikeData(text: string): boolean {
  const kinds = startOf(text)
    .replace(/^[^,;\t]*\p{L}{2}[^,;\t]*[,;\t]/u, '')
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(kindOf);
  const words = kinds.filter((kind) => kind === 'word').length;
  return kinds.length > 0 && kinds.at(-1) !== 'word' && 2 * words <= kinds.length;
}

const allNumbers = (cells: string[]): boolean => cells.every((cell) => kindOf(cell) === 'number');

/** The delimiter that one line of data suggests. A line with a single cell suggests none. */
function suggestion(text: string, commaIsDecimal: boolean): Delimiter | undefined {
  const line = startOf(text);
  if (line.includes(';')) return ';';
  const tabbed = line.trim().includes('\t');
  const words = line.trim().split(/\s+/);
  if (line.includes(',') && !commaIsDecimal) {
    // In "1,5 2,5" the commas are decimal marks.
    const spaced = tabbed || /\d +[+-]?\d/.test(line);
    const values = (tabbed ? line.trim().split(/\t+/) : words).slice(1);
    if (!spaced || /,\s|\s,|^,|,$/.test(line) || !allNumbers(values)) return ',';
  }
  if (!tabbed) return words.length > 1 ? ' ' : undefined;
  const mixed = line
    .split('\t')
    .some((cell) => kindOf(cell) === 'fault' && allNumbers(cell.trim().split(/ +/)));
  return mixed ? ' ' : '\t';
}

/** Whether each line could be one number with a decimal comma, and at least one has the comma. */
export function mayBeDecimalColumn(lines: readonly string[]): boolean {
  const starts = lines.map((line) => startOf(line).trim());
  return (
    starts.some((line) => line.includes(',')) &&
    starts.every((line) => /^[+-]?\d+(,\d+)?(e[+-]?\d+)?$/i.test(line))
  );
}

/** The delimiter that most of the lines of data suggest. A tie goes to the later line. */
export function findDelimiter(lines: readonly string[], options: TextOptions): Delimiter {
  // Nobody writes the pair of whole numbers 1,05 or -0,5.
  const commaIsDecimal = options.decimal
    ? options.decimal === 'comma'
    : mayBeDecimalColumn(lines) &&
      (commaEvidence(options) !== undefined ||
        lines.some((line) => /,0\d|^\s*-0,/.test(startOf(line))));
  const suggestions = lines
    .map((line) => suggestion(line, commaIsDecimal))
    .filter((d) => d !== undefined);
  const votes = (delimiter: Delimiter): number => suggestions.filter((d) => d === delimiter).length;
  const winner = suggestions.reduce<Delimiter | undefined>(
    (best, d) => (best && votes(best) > votes(d) ? best : d),
    undefined,
  );
  if (winner) return winner;
  // A single column may still have delimiters around it, or quotes around a decimal comma.
  return lines.some((line) => line.includes(';')) ? ';' : ' ';
}
