// The files in stored/ are as a release wrote them. They are never rewritten.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { optimize, parseProblem } from '../src/index.js';

const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url));

it('goes on from a checkpoint of version 1 to the design of an unbroken run', async () => {
  const problem = parseProblem(stored('version-1.yaml').toString());
  const iterations = [];
  const resumed = await optimize(problem, {
    resume: stored('version-1.checkpoint'),
    onIteration: ({ iteration }) => iterations.push(iteration),
  });
  const unbroken = await optimize(problem);
  expect(iterations).toEqual([4, 5, 6, 7, 8]);
  expect([...resumed.density]).toEqual(
    Array.from(unbroken.density, (rho) => expect.closeTo(rho, 5)),
  );
});
