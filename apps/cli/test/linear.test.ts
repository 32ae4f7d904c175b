import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { encodeNpy } from '@bicone/formats';
import { readMatrixFile } from '@bicone/formats/node';
import { describe, expect, it } from 'vitest';
import { bicone, scratchFolder } from './run.js';

const TOEPLITZ = [0, 1, 2, 3, 1, 0, 1, 2, 2, 1, 0, 1, 3, 2, 1, 0];
const FILES = {
  'A.npy': encodeNpy({ shape: [4, 4], data: Float64Array.from(TOEPLITZ) }),
  'b.npy': encodeNpy({ shape: [4], data: Float64Array.of(6, 4, 4, 6) }),
  'B.csv': '6,0\n4,1\n4,2\n6,3\n',
  'general.csv': '1,2\n3,5\n',
  'german.csv': 'a;b;c\n2;0;0\n0;2;0\n0;0;2\n',
  'singular.csv': '1,2,3\n4,4,4\n3,2,1\n',
  'wide.csv': '1,2,3\n4,5,6\n',
  'nan.csv': '1,2\n3,NaN\n',
  'three.csv': '1\n2\n3\n',
};

function folderOfFiles() {
  const cwd = scratchFolder();
  for (const [name, contents] of Object.entries(FILES)) writeFileSync(join(cwd, name), contents);
  return cwd;
}

function json(args, options) {
  const { status, stdout, stderr } = bicone([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const near = (values) => values.map((value) => expect.closeTo(value, 13));

/** The true condition is 12. An estimate is a lower bound, and within a factor of 3. */
function expectToeplitzCondition(estimate) {
  expect(estimate).toBeGreaterThan(4);
  expect(estimate).toBeLessThan(12.001);
}

describe('solve', () => {
  const cwd = folderOfFiles();

  it('writes x, and reports what the library does', async () => {
    const report = json(
      ['solve', 'A.npy', 'b.npy', '--out', 'new/x.npy', '--precision', 'mixed', '--threads', '1'],
      { cwd },
    );
    expect(report).toMatchObject({
      structure: 'centrosymmetric',
      method: 'XY',
      precision: 'mixed',
      iterations: expect.any(Number),
    });
    expectToeplitzCondition(report.condition);
    expect(report.backwardError).toBeLessThan(1e-15);
    const { shape, data } = await readMatrixFile(join(cwd, 'new/x.npy'));
    expect(shape).toEqual([4]);
    expect(Math.max(...data.map((x) => Math.abs(x - 1)))).toBeLessThanOrEqual(report.errorBound);
    expect(report.errorBound).toBeLessThan(1e-13);
  });

  it('prints x under its report, as a table that can be read again', () => {
    const { stdout } = bicone(['solve', 'general.csv', '-'], { cwd, input: gzipSync('5 13\n') });
    expect(stdout).toMatch(/^# structure +general$/m);
    expect(
      bicone(['convert', '-', '-'], { input: stdout }).stdout.trim().split('\n').map(Number),
    ).toEqual(near([1, 2]));
  });

  it('takes several right-hand sides', () => {
    expect(json(['solve', 'A.npy', 'B.csv'], { cwd }).x).toEqual(
      [
        [1, 1],
        [1, 0],
        [1, 0],
        [1, 0],
      ].map(near),
    );
  });

  it("reads b with the matrix's decimal comma, and says what it skipped", () => {
    const { stdout, stderr } = bicone(['solve', 'german.csv', '-', '--json'], {
      cwd,
      input: '1,5\n2\n3,5\n',
    });
    expect(JSON.parse(stdout).x).toEqual(near([0.75, 1, 1.75]));
    expect(stderr).toContain('german.csv: skipped the title or header on line 1');
  });

  it('runs on OpenBLAS, or says how to get it', () => {
    const { status, stdout, stderr } = bicone(
      ['solve', 'A.npy', 'b.npy', '--backend', 'openblas', '--json'],
      { cwd },
    );
    if (status === 0) expect(JSON.parse(stdout).x).toEqual(near([1, 1, 1, 1]));
    else
      expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/install/) });
  });

  it.each([
    ['singular.csv three.csv --out x.npy', 1, 'singular'],
    ['absent.npy b.npy', 2, 'cannot read absent.npy'],
    ['A.npy three.csv', 2, 'A.npy is 4×4, but the right-hand side in three.csv has 3 entries'],
    ['wide.csv b.npy', 2, 'wide.csv: the matrix must be square, not 2×3'],
    ['nan.csv b.npy', 2, 'nan.csv, line 2, column 2: expected a finite number, but found "NaN"'],
    ['- -', 2, 'not both'],
    ['A.npy b.npy --out ./b.npy', 2, 'would replace the input b.npy'],
    ['absent.npy b.npy --out b.npy/x.npy', 2, 'cannot write b.npy/x.npy'],
  ])('fails with one message, and writes nothing: %s', (args, status, message) => {
    const before = readdirSync(cwd);
    const run = bicone(['solve', ...args.split(' ')], { cwd });
    expect(run).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^error: .*\n$/) });
    expect(run.stderr).toContain(message);
    expect(readdirSync(cwd)).toEqual(before);
  });
});

describe('inspect', () => {
  const cwd = folderOfFiles();

  it('gives the size, structure, distance and condition, and draws three panels', () => {
    const report = json(['inspect', 'A.npy', '--png'], { cwd });
    expect(report).toMatchObject({
      rows: 4,
      cols: 4,
      structure: 'centrosymmetric',
      distance: 0,
      singular: false,
    });
    expectToeplitzCondition(report.condition);
    const png = readFileSync(join(cwd, 'A.png'));
    expect(Math.round(png.readUInt32BE(16) / png.readUInt32BE(20))).toBe(3);
  });

  it('describes matrices that solve would refuse', () => {
    expect(json(['inspect', 'singular.csv', '--png', 's.png'], { cwd })).toMatchObject({
      singular: true,
      png: 's.png',
    });
    expect(json(['inspect', 'wide.csv'], { cwd })).toEqual({
      rows: 2,
      cols: 3,
      format: 'csv',
      structure: 'general',
    });
  });
});

describe('convert', () => {
  const cwd = folderOfFiles();

  it('goes through every format without changing a bit', () => {
    const original = encodeNpy({
      shape: [2, 3],
      data: Float64Array.of(0.1, -0, 5e-324, Math.PI, -1e300, 7),
    });
    writeFileSync(join(cwd, 'first.npy'), original);
    const names = ['first.npy', 'a.mtx', 'a.mat:K', 'a.csv', 'last.npy'];
    for (let k = 1; k < names.length; k++)
      expect(json(['convert', names[k - 1], names[k]], { cwd })).toMatchObject({
        rows: 2,
        cols: 3,
      });
    expect(readFileSync(join(cwd, 'last.npy')).equals(original)).toBe(true);
  });

  it('takes options for what a file leaves open', () => {
    const { stdout } = bicone(['convert', '-', '-', '--decimal', 'comma', '--header', '--index'], {
      input: '7\t8\n9\t1,234\n',
    });
    expect(stdout).toBe('1.234\n');
  });
});

describe('gallery', () => {
  const cwd = scratchFolder();

  it('writes a system whose solution solve finds', async () => {
    const { order, A, b, x } = json(['gallery', '2DP', '--size', '9'], { cwd });
    expect([order, A]).toEqual([64, join('out', '2DP', 'A.npy')]);
    const { data } = await readMatrixFile(join(cwd, x));
    expect(json(['solve', A, b], { cwd })).toMatchObject({
      structure: 'centrosymmetric',
      x: near([...data]),
    });
  });

  it('lists its systems when given no name, or a wrong one', () => {
    expect(json(['gallery']).systems).toHaveLength(13);
    expect(bicone(['gallery', '4DP'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('2DPSym'),
    });
  });
});

it('writes a variable only into a MAT file that holds no other', () => {
  const cwd = folderOfFiles();
  json(['convert', 'A.npy', 'data.mat:K'], { cwd });
  json(['convert', 'general.csv', 'data.mat:K'], { cwd });
  const before = readFileSync(join(cwd, 'data.mat'));
  const { status, stderr } = bicone(['solve', 'A.npy', 'b.npy', '--out', 'data.mat:x'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('would replace all')]);
  expect(readFileSync(join(cwd, 'data.mat'))).toEqual(before);
});

it('bounds the error tightly with --residual doubled', () => {
  const { errorBound } = json(['solve', 'A.npy', 'b.npy', '--residual', 'doubled'], {
    cwd: folderOfFiles(),
  });
  expect(errorBound).toBeLessThan(2 * Number.EPSILON);
});
