/** The seconds that one call takes. */
export function secondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** The shortest of several runs, which is the one least disturbed by the rest of the machine. */
export function bestOf(runs: number, work: () => unknown): number {
  return Math.min(...Array.from({ length: runs }, () => secondsOf(work)));
}
