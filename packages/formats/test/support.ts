import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { encodeArray, readMatrix } from '../src/index.js';

/** A folder that is removed after the tests of the file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'bicone-formats-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Passes on what was found of an outside tool. Where the tools are required, finding none fails. */
export function tool(name, found) {
  if (!found && process.env.BICONE_REQUIRE_TOOLS) throw new Error(`${name} is not installed`);
  return found;
}

/** A function that runs a script in a Python that has the module, if there is such a Python. */
export function pythonWith(module) {
  const probe = `import importlib.util, sys; sys.exit(not importlib.util.find_spec('${module}'))`;
  const found = ['python3', '/usr/bin/python3'].find(
    (name) => spawnSync(name, ['-c', probe]).status === 0,
  );
  const python = tool(module, found);
  return (
    python && ((script, cwd) => execFileSync(python, ['-c', script], { cwd, encoding: 'utf8' }))
  );
}

export function encoded(array, format, options) {
  return Buffer.concat([...encodeArray(array, format, options)]);
}

export async function rowsOf(contents, options) {
  return (await readMatrix(contents, options)).matrix.toArray();
}

/** An npy file with the given header fields and raw data. */
export function npyFile(descr, shape, data = Buffer.alloc(0), fortran = false) {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape.join(', ')},), }\n`;
  const start = Buffer.from(
    `\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`,
    'latin1',
  );
  return Buffer.concat([start, new Uint8Array(data.buffer, data.byteOffset, data.byteLength)]);
}

export const finiteDouble = fc.double({ noNaN: true, noDefaultInfinity: true });

export function matrices(entry, side = 6) {
  const sides = fc.integer({ min: 1, max: side });
  return fc
    .tuple(sides, sides)
    .chain(([rows, cols]) =>
      fc
        .array(entry, { minLength: rows * cols, maxLength: rows * cols })
        .map((values) => ({ shape: [rows, cols], data: Float64Array.from(values) })),
    );
}

/** Uniform numbers in [0, 1) from a seed (Park and Miller). */
export function seeded(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
