import {
  optimize,
  parseProblem,
  type Iteration,
  type Optimization,
  type Progress,
} from '@bicone/topopt';
import { boxOf } from '@bicone/topopt/internal';
import { filmOf, type Film } from './film.js';
import { faultOf, shapeOf, type Fault, type Shape } from './preview.js';

export type Summary = Pick<
  Optimization,
  'status' | 'objective' | 'volume' | 'maxTemperature' | 'initial'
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
}

export type Ending = { summary: Summary } | { fault: Fault } | { stopped: true };

/** More than this is likely to bring a browser tab down. */
const MEMORY_BYTES = 2 * 2 ** 30;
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
  #wish: 'run' | 'pause' | 'stop' = 'run';
  #wake: (() => void) | undefined;

  request(wish: 'run' | 'pause' | 'stop'): void {
    this.#wish = wish;
    if (wish !== 'pause') this.#wake?.();
  }

  /** With `films` false, only the design is drawn. */
  async run(text: string, films: boolean, send: (update: Update) => unknown): Promise<Ending> {
    const stop = new AbortController();
    try {
      return { summary: await this.#optimize(text, films, send, stop) };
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
    text: string,
    films: boolean,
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
      if (this.#wish === 'run') return;
      await send({ shape: shape(progress), film: film(progress) });
      if ((await this.#hold(send)) === 'stop') stop.abort();
    };
    const result = await optimize(problem, {
      onIteration,
      onWarning: (warning) => void send({ warning }),
      signal: stop.signal,
      memory: MEMORY_BYTES,
    });
    await send({ density: result.density, shape: shape(result), film: film(result) });
    const { status, objective, volume, maxTemperature, initial } = result;
    return { status, objective, volume, maxTemperature, initial };
  }
}
