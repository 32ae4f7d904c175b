import { rounded } from '@bicone/formats/internal';
import type { Iteration } from '@bicone/topopt';
import { proxy } from 'comlink';
import { messageOf, wasAborted, type Background } from '../common/background.js';
import type { Film } from './worker/film.js';
import type { DesignApi } from './worker/main.js';
import type { Fault, Preview, Shape } from './worker/preview.js';
import type { Summary, Update } from './worker/runner.js';

type State = 'running' | 'pausing' | 'paused' | 'stopping' | 'stopped' | 'finished' | 'failed';

/** A worker that is deep in one solve is ended if it has not stopped by itself within this time. */
const GRACE_MILLISECONDS = 2000;

const ENDINGS = {
  converged: 'Converged',
  'iteration-limit': 'Reached the iteration limit',
  infeasible: 'Ended above the volume bound',
};

/** The page's view of one optimisation in a worker. Wrap it in `shallowReactive` before `start`. */
export class Run {
  state: State = 'running';
  history: readonly Iteration[] = [];
  warnings: readonly string[] = [];
  density: Float64Array | undefined;
  shape: Shape;
  film: Film | undefined;
  summary: Summary | undefined;
  fault: Fault | undefined;

  /** It takes over the worker that made the preview, which has its code loaded and warm. */
  constructor(
    readonly preview: Preview,
    private readonly background: Background<DesignApi>,
  ) {
    this.shape = preview.start;
  }

  get isOver(): boolean {
    return ['stopped', 'finished', 'failed'].includes(this.state);
  }

  get isHeld(): boolean {
    return this.state === 'pausing' || this.state === 'paused';
  }

  get status(): string {
    if (this.summary) return ENDINGS[this.summary.status];
    return (
      this.state[0].toUpperCase() + this.state.slice(1) + (this.state.endsWith('ing') ? '…' : '')
    );
  }

  get figures(): Record<string, string | undefined> {
    const { history, summary } = this;
    const last = history.at(-1);
    const latest = summary ?? last;
    return {
      Iteration: last ? `${last.iteration} of ${this.preview.problem.optimizer.iterations}` : '–',
      Objective: latest ? rounded(latest.objective, 10) : '–',
      Volume: latest ? `${(100 * latest.volume).toFixed(1)}%` : '–',
      'Peak temperature': summary
        ? `${rounded(summary.maxTemperature)}, from ${rounded(summary.initial.maxTemperature)}`
        : '–',
    };
  }

  async start(text: string, { films }: { films: boolean }): Promise<void> {
    try {
      const receive = proxy((update: Update) => this.receive(update));
      const ending = await this.background.call((api) => api.runner.run(text, films, receive));
      if ('summary' in ending) this.summary = ending.summary;
      if ('fault' in ending) this.fault = ending.fault;
    } catch (error) {
      if (!wasAborted(error)) this.fault = { message: messageOf(error) };
    }
    this.state = this.summary ? 'finished' : this.fault ? 'failed' : 'stopped';
    this.end();
  }

  pause(): void {
    if (this.state === 'running') this.request('pause', 'pausing');
  }

  resume(): void {
    if (this.isHeld) this.request('run', 'running');
  }

  stop(): void {
    if (this.isOver) return;
    this.request('stop', 'stopping');
    setTimeout(() => this.end(), GRACE_MILLISECONDS);
  }

  end(): void {
    this.background.end();
  }

  private request(wish: 'run' | 'pause' | 'stop', state: State): void {
    this.state = state;
    // If the worker is gone, `start` reports it.
    this.background.call((api) => api.runner.request(wish)).catch(() => undefined);
  }

  private receive({ row, density, shape, film, warning, held }: Update): void {
    if (row) this.history = [...this.history, row];
    if (warning) this.warnings = [...this.warnings, warning];
    if (held && this.state === 'pausing') this.state = 'paused';
    this.density = density ?? this.density;
    this.shape = shape ?? this.shape;
    this.film = film ?? this.film;
  }
}
