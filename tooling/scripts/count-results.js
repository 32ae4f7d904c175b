// Prints the closing line of a CI run, from the number of failed steps and a folder of vitest reports.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from './workspace.js';

/** @typedef {{ numPassedTests: number, numFailedTests: number, numPendingTests: number }} Report */

const [failedSteps, folder] = process.argv.slice(2);
const reports = readdirSync(folder).map(
  (name) => /** @type {Report} */ (readJson(join(folder, name))),
);
/** @param {keyof Report} field */
const total = (field) => reports.reduce((sum, report) => sum + report[field], 0);

// A step that failed counts once, unless its failed tests already stand for it.
const otherFailures =
  Number(failedSteps) - reports.filter((report) => report.numFailedTests > 0).length;
const failed = total('numFailedTests') + Math.max(otherFailures, 0);
if (total('numPendingTests') > 0) console.log(`Skipped: ${total('numPendingTests')} tests.`);
console.log(`${total('numPassedTests')} passed, ${failed} failed`);
process.exitCode = failed > 0 || total('numPassedTests') === 0 ? 1 : 0;
