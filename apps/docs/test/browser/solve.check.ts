import { encodeNpy, readArray } from '@bicone/formats';
import { expect, test } from 'vitest';
import {
  button,
  figure,
  inBrowser,
  overflowsSideways,
  PHONE,
  saved,
  untilStatus,
} from './browser.js';

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.locator('body').dispatchEvent('drop', { dataTransfer });
}

const captions = (page) => page.locator('.matrices figcaption').allTextContents();

inBrowser('the Solve playground', {}, (open) => {
  test('solves a gallery system within its bound, beside plain LU', async () => {
    const page = await open('/playground-solve.html', PHONE);
    await untilStatus(page, /Done/);
    expect(await figure(page, 'Structure')).toBe('centrosymmetric');
    expect(await captions(page)).toEqual(['A', 'X', 'Y']);
    const bound = Number(await figure(page, 'Error bound'));
    expect(bound).toBeLessThan(1e-8);
    expect(Number(await figure(page, 'Actual error'))).toBeLessThan(bound);
    expect(await page.locator('.timing').last().textContent()).toMatch(/^Plain LU[\d.]+ ms$/);
    expect(await overflowsSideways(page)).toBe(false);

    await page.getByLabel('Size').fill('11');
    await untilStatus(page, /Changed/);
    expect(await button(page, 'Solution').isDisabled()).toBe(true);
    await page.getByLabel('Size').press('Enter');
    await untilStatus(page, /Done/);
    expect(await figure(page, 'Order')).toBe('100');
  });

  test('reads a CSV file as its options say', async () => {
    const page = await open('/playground-solve.html');
    await untilStatus(page, /Done/);
    await drop(page, { 'A.csv': '7,8\n2,1\n1,2\n' });
    await expect.poll(() => page.getByRole('alert').textContent()).toMatch(/3×2/);
    await page.getByText('CSV options').click();
    await page.getByLabel('First row').selectOption('yes');
    await button(page, /^Solve$/).click();
    await untilStatus(page, /Done/);
    expect(await figure(page, 'Structure')).toBe('centrosymmetric');
  });

  test('solves dropped and chosen files, and names what is wrong with others', async () => {
    const page = await open('/playground-solve.html');
    await untilStatus(page, /Done/);
    await drop(page, { 'b.csv': '6\n12\n14\n', 'A.csv': '4,1,0\n1,4,1\n0,1,4\n' });
    await untilStatus(page, /Done/);
    const { data } = await readArray(await saved(page, 'Solution'));
    [1, 2, 3].forEach((value, i) => expect(data[i]).toBeCloseTo(value, 13));

    const buffer = Buffer.from(encodeNpy({ shape: [2, 2], data: Float64Array.of(1, 2, 3, 5) }));
    await page
      .getByLabel('Choose A')
      .setInputFiles({ name: 'A.npy', mimeType: 'application/octet-stream', buffer });
    await expect.poll(() => captions(page)).toEqual(['A', 'L', 'U']);

    const fault = () => page.getByRole('alert').textContent();
    await drop(page, { 'A.csv': '1,2\n2,4\n' });
    await expect.poll(fault).toMatch(/singular/);
    await drop(page, { 'A.csv': '1,2\n3,4\n5,oops\n' });
    await expect.poll(fault).toMatch(/A\.csv, line 3/);
    await drop(page, { 'A.csv': '1', 'b.csv': '1', 'c.csv': '1' });
    await expect.poll(fault).toMatch(/3 files/);

    await page.getByLabel('System').selectOption('3DP');
    await page.getByLabel('Size').fill('500');
    await button(page, /^Solve$/).click();
    await expect.poll(fault).toMatch(/command line/);
  });
});
