import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { bicone, mainPath, scratchFolder } from './run.js';

describe('the command line', () => {
  it('gives the version of its package, also when it is imported', () => {
    const { version } = JSON.parse(
      readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
    );
    const launcher = join(scratchFolder(), 'launcher.mjs');
    writeFileSync(launcher, `await import(${JSON.stringify(pathToFileURL(mainPath).href)});`);
    expect(
      spawnSync(process.execPath, [launcher, '--version'], { encoding: 'utf8' }),
    ).toMatchObject({ status: 0, stdout: `${version}\n`, stderr: '' });
  });

  it('lists every command in its help', () => {
    const { status, stdout } = bicone(['--help']);
    expect(status).toBe(0);
    for (const name of [
      'solve',
      'inspect',
      'convert',
      'gallery',
      'example',
      'simulate',
      'optimize',
    ]) {
      expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
    }
  });

  it.each([
    [[], 'Usage: bicone'],
    [['slove'], 'Did you mean solve?'],
    [['solve', 'A.npy', 'b.npy', '--precision', 'quad'], 'auto, double, mixed'],
    [['inspect', 'A.npy', '--threads', '0'], 'whole number from 1'],
  ])('exits 2 on bad usage: %j', (args, message) => {
    expect(bicone(args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  it('stops quietly when the reader of its output leaves', async () => {
    const child = spawn(process.execPath, [mainPath, 'convert', '-', '-']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    child.stdin.end('%%MatrixMarket matrix coordinate real general\n2000 2000 0\n');
    const [status] = await once(child, 'close');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  });

  it.skipIf(!existsSync('/dev/full'))('says so when its output does not fit on the disk', () => {
    const stdio = ['pipe', openSync('/dev/full', 'w'), 'pipe'];
    const { status, stderr } = spawnSync(process.execPath, [mainPath, 'convert', '-', '-'], {
      input: '1',
      stdio,
      encoding: 'utf8',
    });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: cannot write to standard output: .*\n$/);
  });
});
