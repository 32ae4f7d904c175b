import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scanNumber } from '../src/text/scan-number.js';
import { finiteDouble, seeded } from './support.js';

function scan(text) {
  const target = new Float64Array(1);
  return scanNumber(Buffer.from(`${text}\n`), 0, 46, target, 0) === text.length
    ? target[0]
    : undefined;
}

function misread(texts) {
  return texts.filter((text) => !Object.is(scan(text), Number.isFinite(+text) ? +text : undefined));
}

describe('decimal text gives the correctly rounded double', () => {
  it('for the shortest, 17-digit and 19-digit forms of any double', () => {
    const forms = (x) => [String(x), x.toExponential(16), x.toExponential(18), x.toPrecision(25)];
    expect(misread(fc.sample(finiteDouble, { seed: 1, numRuns: 4000 }).flatMap(forms))).toEqual([]);
  });

  it('for random digits of every length, at every exponent', () => {
    const random = seeded(2);
    const texts = [];
    for (let exponent = -345; exponent <= 310; exponent++) {
      for (let length = 1; length <= 34; length++) {
        const digits = Array.from({ length }, () => Math.floor(10 * random())).join('');
        const point = Math.floor(random() * (length + 1));
        texts.push(
          `${digits}e${exponent}`,
          `-${digits.slice(0, point)}.${digits.slice(point)}E${exponent}`,
        );
      }
    }
    expect(misread(texts)).toEqual([]);
  });

  it('at and beside the midpoints between neighbouring doubles', () => {
    const random = seeded(3);
    const texts = [];
    for (let k = 0; k < 4000; k++) {
      const odd =
        (1n << 53n) +
        (BigInt(Math.floor(random() * 2 ** 26)) << 27n) +
        (BigInt(Math.floor(random() * 2 ** 26)) << 1n) +
        1n;
      const shift = Math.floor(random() * (k % 2 ? 60 : 1200)) - (k % 2 ? 20 : 600);
      const exact = shift < 0 ? odd * 5n ** BigInt(-shift) : odd << BigInt(shift);
      const cut = Math.max(String(exact).length - 30, 0);
      const kept = exact / 10n ** BigInt(cut);
      for (const digits of [kept - 1n, kept, kept + 1n])
        texts.push(`${digits}e${Math.min(shift, 0) + cut}`);
    }
    expect(misread(texts)).toEqual([]);
  });

  it('at the ends of the range', () => {
    const texts = [
      '1e23',
      '9007199254740993',
      '4.9e-324',
      '2.4703282292062327e-324',
      '2.2250738585072011e-308',
      '1.7976931348623158e308',
      '1.7976931348623159e308',
      '-0',
      '0e999999999999',
      '1e-999999999999',
      `0.${'0'.repeat(400)}1e401`,
      '9'.repeat(400),
    ];
    expect(misread(texts)).toEqual([]);
  });

  it('with a Fortran exponent', () => {
    expect(['1.5D+03', '-2.5d-300', '12.'].map(scan)).toEqual([1500, -2.5e-300, 12]);
  });

  it('and anything else is not a number', () => {
    const texts = ['', '.', '-', '+.', 'e5', '1e', '1e+', '1.2.3', '--1', '0x10', '1_000', 'NaN'];
    expect(texts.filter((text) => scan(text) !== undefined)).toEqual([]);
  });
});
