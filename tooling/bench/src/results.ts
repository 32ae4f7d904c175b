// The measurements of each Node version are kept as JSON beside the manual, with the tables that
// its performance page includes.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { formatAmount, formatRatio, formatTarget } from './format.js';
import type { Comparison } from './suite.js';

export interface SuiteResult {
  title: string;
  comparisons: Comparison[];
}

interface Results {
  node: string;
  machine: string;
  suites: Record<string, SuiteResult | undefined>;
}

const folder = new URL('../../../apps/docs/measured/', import.meta.url);
const fileOf = (extension: string): URL =>
  new URL(`node-${parseInt(process.versions.node)}.${extension}`, folder);

function tableOf({ title, comparisons }: SuiteResult): string {
  const rows = comparisons.map((c) => [
    c.work,
    formatAmount(c.ours, c.unit),
    c.against,
    formatAmount(c.theirs, c.unit),
    formatRatio(c),
    formatTarget(c),
  ]);
  const header = [
    ['Work', 'Bicone', 'Against', 'Takes', 'Ratio', 'Target'],
    ['---', '--:', '---', '--:', '--:', '---'],
  ];
  return [
    `### ${title}\n`,
    ...[...header, ...rows].map((cells) => `| ${cells.join(' | ')} |`),
  ].join('\n');
}

/** Replaces one suite's measurements. `order` lists all suites as the tables should show them. */
export function saveResult(name: string, result: SuiteResult, order: readonly string[]): void {
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores`;
  const saved = existsSync(fileOf('json'))
    ? (JSON.parse(readFileSync(fileOf('json'), 'utf8')) as Results)
    : undefined;
  const all = { ...(saved?.machine === machine ? saved.suites : {}), [name]: result };
  const results: Results = {
    node: process.versions.node,
    machine,
    suites: Object.fromEntries(order.map((key) => [key, all[key]])),
  };
  const tables = Object.values(results.suites).flatMap((suite) => (suite ? [tableOf(suite)] : []));
  mkdirSync(folder, { recursive: true });
  writeFileSync(fileOf('json'), `${JSON.stringify(results, null, 2)}\n`);
  writeFileSync(
    fileOf('md'),
    `${[`Node ${results.node} on ${machine}.`, ...tables].join('\n\n')}\n`,
  );
}
