import type { Experiment } from './experiment.js';

/** Experiments by the name that selects them, in the order in which they run. */
export const experiments: Record<string, () => Promise<{ experiment: Experiment }>> = {};
