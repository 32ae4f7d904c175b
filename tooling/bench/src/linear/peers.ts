import { timeSolver, type System } from './systems.js';

/** Another npm package. `prepare` puts the system in its own types, which is not timed. */
export interface Peer {
  name: string;
  prepare(system: System): { solve: () => unknown; read: (solution: unknown) => ArrayLike<number> };
}

export async function mlMatrix(): Promise<Peer> {
  const { Matrix, solve } = await import('ml-matrix');
  return {
    name: 'ml-matrix',
    prepare({ A, b }) {
      const [left, right] = [new Matrix(A.toArray()), Matrix.columnVector([...b])];
      return { solve: () => solve(left, right), read: (x) => (x as typeof left).to1DArray() };
    },
  };
}

async function mathjs(): Promise<Peer> {
  const { lusolve } = await import('mathjs');
  return {
    name: 'mathjs',
    prepare({ A, b }) {
      const [left, right] = [A.toArray(), [...b]];
      return { solve: () => lusolve(left, right), read: (x) => (x as number[][]).flat() };
    },
  };
}

/** What is used of numpy-ts, whose own declarations do not resolve under `nodenext`. */
interface NumpyTs {
  array(entries: number[] | number[][]): { toArray(): unknown };
  linalg: { solve(A: unknown, b: unknown): unknown };
}

async function numpyTs(): Promise<Peer> {
  const np = (await import('numpy-ts')) as unknown as NumpyTs;
  return {
    name: 'numpy-ts',
    prepare({ A, b }) {
      const [left, right] = [np.array(A.toArray()), np.array([...b])];
      return {
        solve: () => np.linalg.solve(left, right),
        read: (x) => (x as typeof left).toArray() as number[],
      };
    },
  };
}

/** numpy-ts needs Node 22. */
export function allPeers(): Promise<Peer[]> {
  return Promise.all([
    mlMatrix(),
    mathjs(),
    ...(parseInt(process.versions.node) >= 22 ? [numpyTs()] : []),
  ]);
}

/** The shortest time per solve over several rounds of `repeats` solves. */
export function timePeer(peer: Peer, system: System, rounds: number, repeats = 1): number {
  const { solve, read } = peer.prepare(system);
  const round = (): ArrayLike<number> => {
    for (let i = 1; i < repeats; i++) solve();
    return read(solve());
  };
  return timeSolver(system, rounds, round) / repeats;
}
