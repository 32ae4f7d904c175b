import { parseProblem, simulate } from '@bicone/topopt';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../src/design/examples.js';
import { fromFragment, toFragment } from '../src/design/link.js';
import { regionPath } from '../src/design/map.js';
import { check, sourceDots } from '../src/design/worker/preview.js';
import { Runner } from '../src/design/worker/runner.js';

const rod = EXAMPLES.find(({ name }) => name === 'rod').text;

test.each(EXAMPLES)('the example $name is a valid problem with walls to draw', ({ text }) => {
  expect(check(text).preview.walls.length).toBeGreaterThan(0);
  expect(text).not.toContain('--');
});

test('a link carries any text, in characters that survive a chat or an e-mail', async () => {
  const carries = async (text) => {
    const fragment = await toFragment(`#${text}`);
    expect(fragment).toMatch(/^#problem=[\w-]+$/);
    expect(await fromFragment(fragment)).toBe(`#${text}`);
  };
  await fc.assert(fc.asyncProperty(fc.string({ unit: 'grapheme' }), carries), {
    seed: 1,
    numRuns: 30,
  });
});

test('a link that is damaged or unpacks to too much is refused, and a heading is no link', async () => {
  await expect(fromFragment('#problem=%%')).rejects.toThrow('damaged');
  await expect(fromFragment(await toFragment(' '.repeat(2 ** 21)))).rejects.toThrow('too much');
  expect(await fromFragment('#design')).toBeUndefined();
});

test('a source in a single cell is marked at that cell, and no source nowhere', () => {
  const grid = {
    cells: [200, 100],
    bounds: [
      [0, 2],
      [0, 1],
    ],
  };
  const source = new Float64Array(200 * 100);
  expect(sourceDots(grid, source)).toEqual([]);
  source[200 * 70 + 30] = 1e-9;
  expect(sourceDots(grid, source)).toEqual([{ at: [30.5 / 200, 70.5 / 100], strength: 1 }]);
});

test('a region is outlined along its perimeter, with y upwards', () => {
  const plane = { width: 2, height: 2, values: Float64Array.of(0, 1, 0, 0) };
  expect(regionPath(plane, { width: 20, height: 10 })).toBe('M10 10v-5M10 10h10M20 10v-5M10 5h10');
});

test('a paused run shows the temperature of its design, and can be stopped from there', async () => {
  const runner = new Runner();
  const seen = {};
  const ending = await runner.run(rod, true, (update) => {
    Object.assign(seen, update);
    if (update.row?.iteration === 2) runner.request('pause');
    if (update.held) runner.request('stop');
  });
  expect(ending).toEqual({ stopped: true });
  expect(seen.row.iteration).toBe(2);
  const expected = simulate(parseProblem(rod), seen.density).temperatureAt(1);
  seen.film.frames
    .at(-1)
    .values.forEach((value, cell) => expect(value).toBeCloseTo(expected[cell], 10));
});
