import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { mainPath, scratchFolder } from './run.js';

const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import scipy']).status === 0,
);

it.skipIf(!python && !process.env.BICONE_REQUIRE_TOOLS)(
  "runs the manual's round trip from Python",
  () => {
    const page = readFileSync(
      new URL('../../docs/from-numpy-and-matlab.md', import.meta.url),
      'utf8',
    );
    const command = [process.execPath, mainPath].map((path) => JSON.stringify(path)).join(', ');
    const script = /```python\n(.*?)```/s.exec(page)[1].replace('"bicone"', () => command);
    const { status, stdout, stderr } = spawnSync(python, ['-c', script], {
      cwd: scratchFolder(),
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    expect(Number(stdout)).toBeGreaterThan(0);
    expect(Number(stdout)).toBeLessThan(1e-9);
  },
);
