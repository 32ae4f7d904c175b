import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';

export const dist = join(import.meta.dirname, '../../dist');

const executablePath = [process.env.CHROMIUM, '/usr/bin/chromium', '/usr/bin/google-chrome'].find(
  (path) => path && existsSync(path),
);
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** A plain static host for the built site, and for `files` by their paths. */
function staticHost({ isolated = false, files = {} }) {
  return createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname).replace(
      /\/$/,
      '/index.html',
    );
    const body = files[path] ?? (existsSync(join(dist, path)) && readFileSync(join(dist, path)));
    const headers = { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' };
    response
      .writeHead(body ? 200 : 404, { ...headers, ...(isolated && ISOLATION) })
      .end(body || '');
  });
}

/**
 * Tests in Chromium, which get `open(path, contextOptions)`. Each fails if its page throws, logs an
 * error, or asks for anything that is not on the host.
 */
export function inBrowser(title, hosting, define) {
  const skip = !executablePath && !process.env.BICONE_REQUIRE_TOOLS;
  if (skip) console.warn(`Skipped "${title}": install chromium, or set CHROMIUM to its path.`);

  describe.skipIf(skip)(title, () => {
    const host = staticHost(hosting);
    let browser;
    beforeAll(async () => {
      expect(executablePath, 'the path of Chromium').toBeDefined();
      await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
      browser = await chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader'] });
    });
    afterAll(async () => {
      await browser?.close();
      host.close();
    });

    define(async (path, options = {}) => {
      const baseURL = `http://127.0.0.1:${host.address().port}`;
      const context = await browser.newContext({ baseURL, ...options });
      context.setDefaultTimeout(120_000);
      const faults = [];
      await context.route(
        (url) => url.origin !== baseURL,
        (route) => {
          faults.push(`outside request: ${route.request().url()}`);
          return route.abort();
        },
      );
      context.on('weberror', (error) => faults.push(String(error.error())));
      context.on(
        'console',
        (message) =>
          message.type() === 'error' && faults.push(`${message.text()} ${message.location().url}`),
      );
      onTestFinished(async () => {
        await context.close();
        expect(faults).toEqual([]);
      });
      const page = await context.newPage();
      await page.goto(path);
      return page;
    });
  });
}

export const button = (page, name) => page.getByRole('button', { name });

export const figure = (page, name) => page.locator(`[data-figure="${name}"]`).textContent();

export const untilStatus = (page, pattern) =>
  expect.poll(() => page.getByRole('status').textContent()).toMatch(pattern);

/** The bytes that a button saves. */
export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await download.path());
}

export const overflowsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: 'dark' };
