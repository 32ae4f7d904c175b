import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { inBrowser } from './browser.js';

const entryPoints = [join(import.meta.dirname, 'threads-worker.ts')];
// Without the root tsconfig's paths, the built packages are bundled, as in a user's project.
const [script] = buildSync({
  entryPoints,
  bundle: true,
  minify: true,
  write: false,
  tsconfigRaw: {},
}).outputFiles;
const files = { '/threads.html': '<link rel="icon" href="data:,">', '/worker.js': script.text };

function factorInWorker(page, threads) {
  return page.evaluate(
    (count) =>
      new Promise((resolve, reject) => {
        const worker = (globalThis.worker ??= new Worker('/worker.js'));
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.postMessage(count);
      }),
    threads,
  );
}

inBrowser('threads on an isolated host', { isolated: true, files }, (open) => {
  test('share the work of factor, and give the bits of one thread', async () => {
    const page = await open('/threads.html');
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    const alone = await factorInWorker(page, 1);
    expect(alone.delegated).toBe(0);
    expect(alone.residual).toBeLessThan(1e-9);

    // Chromium starts the pool only once its parent is idle, so the first call does without it.
    let tasks = 0;
    for (let call = 0; call < 50 && tasks < 20; call++) {
      const together = await factorInWorker(page, 3);
      expect(together.bits).toBe(alone.bits);
      tasks += together.delegated;
    }
    expect(tasks).toBeGreaterThanOrEqual(20);
  });
});

inBrowser('threads on a plain host', { files }, (open) => {
  test('are not used, and factor works without them', async () => {
    const { delegated, residual } = await factorInWorker(await open('/threads.html'), 3);
    expect(delegated).toBe(0);
    expect(residual).toBeLessThan(1e-9);
  });
});
