import {
  optimize,
  parseProblem,
  type Iteration,
  type Optimization,
  type Progress,
} from '@bicone/topopt';
import { boxOf } from '@bicone/topopt/internal';
import { MEMORY_BYTES } from './check.js';
import { faultOf, type Fault } from './fault.js';
import { filmOf, type Film } from './film.js';
import { shapeOf, type Shape } from './shape.js';

interface Job {
  readonly text: string;
  /** The densities to start from, in place of `design.start`. */
  readonly start?: Float64Array;
  /** Whether to draw the temperature as well as the design. */
  readonly films: boolean;
}

export type Wish = 'run' | 'pause' | 'stop';

export type Summary = Pick<
  Optimization,
  'status' | 'objective' | 'volume' | 'maxTemperature' | 'initial' | 'refined' | 'thresholded'
>;

/** What has changed since the last update. */
export interface Update {
  readonly row?: Iteration;
  readonly density?: Float64Array;
  readonly shape?: Shape;
  readonly film?: Film;
  readonly warning?: string;
  /** The run is now waiting to be resumed. */
  readonly held?: boolean;
  /** The loop has ended, and its design is being evaluated again. */
  readonly checking?: boolean;
}

type Ending = { summary: Summary } | { fault: Fault } | { stopped: true };

/** While the loop runs, a kind of drawing waits this many times as long as it took. */
const REST = 12;

function rationed<Value>(
  draw: (progress: Progress) => Value,
): (progress: Progress) => Value | undefined {
  let next = 0;
  return (progress) => {
    const start = performance.now();
    if (start < next) return undefined;
    const value = draw(progress);
    next = performance.now() + REST * (performance.now() - start);
    return value;
  };
}

/** One optimisation, which can be held or stopped between iterations. */
export class Runner {
  #wish: Wish = 'run';
  #wake: (() => void) | undefined;

  request(wish: Wish): void {
    this.#wish = wish;
    if (wish !== 'pause') this.#wake?.();
  }

  async run(job: Job, send: (update: Update) => unknown): Promise<Ending> {
    const stop = new AbortController();
    try {
      return { summary: await this.#optimize(job, send, stop) };
    } catch (error) {
      return stop.signal.aborted ? { stopped: true } : faultOf(error);
    }
  }

  async #hold(send: (update: Update) => unknown): Promise<'run' | 'stop'> {
    while (this.#wish === 'pause') {
      const woken = new Promise<void>((resolve) => (this.#wake = resolve));
      await send({ held: true });
      await woken;
    }
    return this.#wish;
  }

  async #optimize(
    { text, start, films }: Job,
    send: (update: Update) => unknown,
    stop: AbortController,
  ): Promise<Summary> {
    const problem = parseProblem(text);
    const shape = ({ density }: Progress | Optimization): Shape => shapeOf(boxOf(problem), density);
    const film = (state: Progress | Optimization): Film | undefined =>
      films ? filmOf(problem, state) : undefined;
    const [shapeIfDue, filmIfDue] = [rationed(shape), rationed(film)];

    const onIteration = async (progress: Progress): Promise<void> => {
      const { iteration, objective, volume, change, density } = progress;
      const row = { iteration, objective, volume, change };
      await send({ row, density, shape: shapeIfDue(progress), film: filmIfDue(progress) });
      if (this.#wish === 'run' && !progress.last) return;
      await send({ shape: shape(progress), film: film(progress) });
      if ((await this.#hold(send)) === 'stop') stop.abort();
    };
    const result = await optimize(problem, {
      onIteration,
      onWarning: (warning) => void send({ warning }),
      onCheck: () => void send({ checking: true }),
      start,
      signal: stop.signal,
      memory: MEMORY_BYTES,
    });
    await send({ density: result.density, shape: shape(result), film: film(result) });
    const { status, objective, volume, maxTemperature, initial, refined, thresholded } = result;
    return { status, objective, volume, maxTemperature, initial, refined, thresholded };
  }
}
