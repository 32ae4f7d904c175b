import { ProblemError } from '@bicone/topopt';

export interface Fault {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** An error loses its fields on the way out of a worker, so a mistake is returned instead. */
export function faultOf(error: unknown): { fault: Fault } {
  if (!(error instanceof ProblemError)) throw error;
  return { fault: { message: error.message, line: error.line, column: error.column } };
}
