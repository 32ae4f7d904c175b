import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

/** The built command, as users run it. */
export const mainPath = fileURLToPath(new URL('../dist/main.js', import.meta.url));

/** Runs the command to its end. */
export function bicone(args, { cwd, input } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [mainPath, ...args], {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

const root = mkdtempSync(join(tmpdir(), 'bicone-test-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new empty folder, which is removed after the tests of the file. */
export function scratchFolder() {
  return mkdtempSync(join(root, 'case-'));
}
