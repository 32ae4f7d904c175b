import type { Chart } from './chart.js';
import type { Table } from './table.js';

/** Where an experiment puts its results. Each `name` becomes a file that the manual includes. */
export interface Output {
  /** Prints the table, and writes NAME.md. */
  table(name: string, table: Table): void;
  /** Writes NAME.svg. */
  figure(name: string, chart: Chart): void;
  /** States a claim about the results. One that does not hold fails the run. */
  check(holds: boolean, claim: string): void;
}

export interface Experiment {
  title: string;
  run(output: Output): void | Promise<void>;
}
