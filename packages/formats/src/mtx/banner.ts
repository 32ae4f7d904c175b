import { FormatError, quote } from '../errors.js';

export interface Banner {
  vector: boolean;
  coordinate: boolean;
  field: 'real' | 'integer' | 'pattern';
  /** The factor that gives entry (j, i) from entry (i, j), or 0 if both are listed. */
  mirror: number;
}

export const BANNER = /^[ \t]*%{1,2}[ \t]*matrix[ \t_-]*market/im;

const OBJECTS = { matrix: false, vector: true };
const LAYOUTS = { coordinate: true, array: false };
const FIELDS = {
  real: 'real',
  double: 'real',
  integer: 'integer',
  'unsigned-integer': 'integer',
  pattern: 'pattern',
} as const;
const SYMMETRIES = { general: 0, symmetric: 1, 'skew-symmetric': -1, hermitian: 1 };

/** Reads a line such as "%%MatrixMarket matrix coordinate real general", in any case and spacing. */
export function parseBanner(text: string, line: number): Banner {
  const words = text
    .replace(BANNER, '')
    .slice(0, 1000)
    .toLowerCase()
    .replace(/skew[\s_-]*symmetric/, 'skew-symmetric')
    .trim()
    .split(/\s+/);
  if (words[2] === 'complex') {
    throw new FormatError('expected real numbers, but the banner declares complex numbers', {
      line,
    });
  }

  function meaning<T>(position: number, what: string, choices: Record<string, T>): T {
    const word = words.at(position) ?? '';
    if (Object.hasOwn(choices, word)) return choices[word];
    const found = word === '' ? `no ${what}` : `the unknown ${what} ${quote(word)}`;
    const expected = Object.keys(choices).join(', ');
    throw new FormatError(`the banner has ${found}; expected one of ${expected}`, { line });
  }

  const banner = {
    vector: meaning(0, 'object', OBJECTS),
    coordinate: meaning(1, 'format', LAYOUTS),
    field: meaning(2, 'field', FIELDS),
    mirror: meaning(3, 'symmetry', SYMMETRIES),
  };
  if (banner.field === 'pattern' && !banner.coordinate) {
    throw new FormatError('a pattern needs the coordinate format, not array', { line });
  }
  return banner;
}
