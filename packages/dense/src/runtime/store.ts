import type { KernelLibrary } from './library.js';
import { getThreads } from './pool.js';
import { Workspace } from './workspace.js';

/** Below this much data, threads cost more than they give and a memory of one's own is wasteful. */
const SMALL_BYTES = 1 << 20;
/** Holds small data with all its scratch. Pages that are never touched cost nothing. */
const SCRATCH_BYTES = 8 << 20;
const SPARE_MILLISECONDS = 1000;

/** The threads to plan for, when working on this much data. */
export function threadsFor(dataBytes: number): number {
  return dataBytes <= SMALL_BYTES ? 1 : getThreads();
}

/** A claim on a workspace whose contents, up to some address, last as long as the claim. */
export interface Lease<Kernels extends object> {
  /** The workspace, with the lasting contents in place until another lease is opened. */
  open(): Workspace<Kernels>;
  /** Gives the memory back early. Optional: an unreachable lease is collected. */
  release(): void;
}

/** A lease on the shared scratch workspace, which copies its contents out when it must leave. */
class Lodger<Kernels extends object> implements Lease<Kernels> {
  private saved: Float64Array | undefined;

  constructor(
    private readonly scratch: { workspace: Workspace<Kernels>; lodger?: Lodger<Kernels> },
    private readonly from: number,
    private readonly to: number,
  ) {}

  open(): Workspace<Kernels> {
    const { workspace, lodger } = this.scratch;
    if (lodger === this) return workspace;
    if (lodger) lodger.saved = workspace.f64.slice(lodger.from / 8, lodger.to / 8);
    if (this.saved) workspace.f64.set(this.saved, this.from / 8);
    this.saved = undefined;
    this.scratch.lodger = this;
    return workspace;
  }

  release(): void {
    if (this.scratch.lodger === this) this.scratch.lodger = undefined;
  }
}

/**
 * Hands out workspaces, whose contents are arbitrary. Small data shares one scratch memory. Large
 * data gets its own, or one released a moment ago, since a page is slow the first time it is used.
 */
export class WorkspaceStore<Kernels extends object> {
  private scratch: { workspace: Workspace<Kernels>; lodger?: Lodger<Kernels> } | undefined;
  private spare: Workspace<Kernels> | undefined;
  private expiry: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly library: KernelLibrary<Kernels>) {}

  /** Leases `bytes`, of which those from address `from` up to `to` must last. */
  lease(bytes: number, threads: number, from = 0, to = 0): Lease<Kernels> {
    if (threads === 1 && bytes <= SCRATCH_BYTES && to - from <= 2 * SMALL_BYTES) {
      this.scratch ??= { workspace: new Workspace(this.library, SCRATCH_BYTES) };
      return new Lodger(this.scratch, from, to);
    }
    const { spare } = this;
    this.spare = undefined;
    const fits = spare?.threads === threads && spare.bytes >= bytes && spare.bytes <= 2 * bytes;
    const workspace = fits ? spare : new Workspace(this.library, bytes, threads);
    return { open: () => workspace, release: () => this.keep(workspace) };
  }

  private keep(workspace: Workspace<Kernels>): void {
    this.spare = workspace;
    clearTimeout(this.expiry);
    this.expiry = setTimeout(() => (this.spare = undefined), SPARE_MILLISECONDS);
    // In Node the timer is an object, and must not keep the process alive.
    (this.expiry as unknown as { unref?: () => void }).unref?.();
  }
}
