import { apply, constant, dependsOnSpace, type Tree } from './tree.js';

/** The product a(x, y, z) b(t). */
export interface Term {
  readonly space: Tree;
  readonly time: Tree;
}

const MOST_TERMS = 16;
const ONE = constant(1);

/** The formula as a short sum of products a(x, y, z) b(t), if its + − × ÷ make it one. */
export function separate(tree: Tree): Term[] | undefined {
  if (!dependsOnSpace(tree)) return [{ space: ONE, time: tree }];
  if (!tree.variables.has('t')) return [{ space: tree, time: ONE }];
  if (tree.kind !== 'operation' || tree.operands.length !== 2) return undefined;
  const [left, right] = tree.operands.map(separate);
  const terms = left && right && combine(tree.name, left, right);
  return terms && terms.length <= MOST_TERMS ? terms : undefined;
}

function combine(operator: string, left: Term[], right: Term[]): Term[] | undefined {
  if (operator === '+') return [...left, ...right];
  if (operator === '-') {
    return [
      ...left,
      ...right.map(({ space, time }) => ({ space, time: apply('*', constant(-1), time) })),
    ];
  }
  if (operator !== '*' && !(operator === '/' && right.length === 1)) return undefined;
  const join = (a: Tree, b: Tree): Tree => (b === ONE ? a : apply(operator, a, b));
  return left.flatMap((a) =>
    right.map((b) => ({ space: join(a.space, b.space), time: join(a.time, b.time) })),
  );
}
