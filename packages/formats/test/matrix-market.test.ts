import { describe, expect, it } from 'vitest';
import { readMatrix } from '../src/index.js';
import { rowsOf } from './support.js';

const file = (kind, body) => `%%MatrixMarket matrix ${kind}\n${body.replaceAll('|', '\n')}\n`;

describe('Matrix Market', () => {
  it.each([
    ['array real general', '2 2|1|2|3|1.5D+03', '[[1,3],[2,1500]]'],
    ['array real symmetric', '3 3|1|2|3|4|5|6', '[[1,2,3],[2,4,5],[3,5,6]]'],
    ['array integer skew-symmetric', '3 3|1|2|3', '[[0,-1,-2],[1,0,-3],[2,3,0]]'],
    ['coordinate real general', '2 2 3|1 2 1|% between||1 2 0.5|2 1 −2', '[[0,1.5],[-2,0]]'],
    ['coordinate real hermitian', '3 3 4|2 1 1|2 1 1|2 3 5|1 1 7', '[[7,2,0],[2,0,5],[0,5,0]]'],
    ['  COORDINATE\tPattern  Skew-Symmetric ', '2 2 1|2 1', '[[0,-1],[1,0]]'],
  ])('reads %s', async (kind, body, rows) => {
    expect(await rowsOf(file(kind, body))).toEqual(JSON.parse(rows));
    const fromWindows = Buffer.from(
      `\ufeff${file(kind, body).replaceAll('\n', '\r\n')}`,
      'utf16le',
    );
    expect(await rowsOf(fromWindows, { name: 'misnamed.csv' })).toEqual(JSON.parse(rows));
  });

  it.each([
    [
      'array real general',
      '2 2|1|2|3',
      'line 5: the size line declares 4 entries, but the file ends after 3',
    ],
    ['array real general', '1 1|1|2', 'line 4: there are more entries than the 1'],
    ['array real symmetric', '2 3|1', 'must be square'],
    ['array real general', '1 1|nan', 'line 3: expected a finite number, but found "nan"'],
    ['array real', '1 1|1', 'line 1: the banner has no symmetry'],
    ['coordinate real general', '2 2 1|1 1 1 0', 'line 3: expected one entry'],
    ['coordinate real general', '2 2 1|1 1-1', 'line 3: expected one entry'],
    ['coordinate real general', '2 2 1|1.5 1 1', 'the row index 1.5'],
    ['coordinate real general', '1 1 2|1 1 1e308|1 1 1e308', 'sum to Infinity'],
    ['coordinate integer general', '1 1 1|1 1 0.5', 'declares integers'],
    ['coordinate real symmetric', '2 2 2|2 1 3|1 2 3', 'line 4: both (1, 2) and (2, 1)'],
    ['coordinate real skew-symmetric', '2 2 1|1 1 3', 'must have 0 at (1, 1)'],
  ])('refuses %s with %s', async (kind, body, message) => {
    await expect(readMatrix(file(kind, body))).rejects.toThrow(message);
  });

  it('is not read as a table when its banner is lost', async () => {
    await expect(readMatrix('2 2 2\n1 1 5\n2 2 6\n', { name: 'A.mtx' })).rejects.toThrow('banner');
  });
});
