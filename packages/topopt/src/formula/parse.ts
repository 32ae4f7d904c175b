import jsep from 'jsep';
import { limits } from '../limits.js';
import { nearest, quote, resembles } from '../words.js';
import { associative, comparisons, functions, operators } from './operations.js';
import { FormulaError, GROUP, prepareText } from './text.js';
import { apply, constant, variable, type Tree } from './tree.js';

type Syntax = jsep.CoreExpression;

/** Parses a formula in x, y, z and t. Nothing in it is ever run as code. */
export function parseFormula(formula: number | string): Tree {
  if (typeof formula === 'number') return constant(formula);
  const text = prepareText(formula);
  // Parsing and evaluation both recurse, at worst once for each operator.
  if (
    (text.match(/(?<!\d[eE])[-+]|\*\*?|&&|\|\||[<>=!]=|[/%<>!?,]/g) ?? []).length >
    limits.formulaOperations
  ) {
    throw new FormulaError(
      `the formula has more than the limit of ${limits.formulaOperations} operations`,
    );
  }
  return convert(parseSyntax(text, formula));
}

function parseSyntax(text: string, formula: string): jsep.Expression {
  try {
    return jsep(text);
  } catch (error) {
    const reason = error instanceof Error ? error.message.replace(/ at character \d+$/, '') : '';
    throw new FormulaError(`${quote(formula)} is not a formula: ${reason.toLowerCase()}`);
  }
}

function convert(expression: jsep.Expression): Tree {
  const node = expression as Syntax;
  switch (node.type) {
    case 'Literal':
      if (node.value === null) break;
      return constant(Number(node.value));
    case 'Identifier':
      return convertName(node.name);
    case 'UnaryExpression':
      return convertUnary(node.operator, convert(node.argument));
    case 'BinaryExpression':
      return convertBinary(node);
    case 'ConditionalExpression':
      return apply('if', ...[node.test, node.consequent, node.alternate].map(convert));
    case 'CallExpression':
      return convertCall(node);
  }
  throw new FormulaError('expected only numbers, x, y, z, t, pi, operators and functions');
}

function convertName(written: string): Tree {
  const name = written.toLowerCase();
  if (name === 'pi') return constant(Math.PI);
  if (name === 'true' || name === 'false') return constant(Number(name === 'true'));
  // A capital T is as likely to mean the temperature or the final time.
  if (name === 'x' || name === 'y' || name === 'z' || (name === 't' && written === 't')) {
    return variable(name);
  }
  if (functions.has(name)) throw new FormulaError(`${name} is a function; write ${name}(…)`);
  const hint = name === 'e' ? '; write exp(1) for e' : name === 't' ? '; time is a small t' : '';
  throw new FormulaError(`unknown variable ${quote(written)}; expected x, y, z, t or pi${hint}`);
}

function convertUnary(operator: string, operand: Tree): Tree {
  if (operator === '-') return apply('*', constant(-1), operand);
  return operator === '!' ? apply('==', operand, constant(0)) : operand;
}

function convertBinary({ operator, left, right }: jsep.BinaryExpression): Tree {
  if (!operators.has(operator)) throw new FormulaError(`unknown operator ${quote(operator)}`);
  if (operator === '**') return convertPower(left, convert(right));
  const before = left as Syntax;
  const chained =
    before.type === 'BinaryExpression' && isOrdering(operator) && isOrdering(before.operator);
  // a < b < c means a < b && b < c, as in mathematics.
  if (chained)
    return apply('&&', convert(left), apply(operator, convertOnce(before.right), convert(right)));
  return apply(operator, convert(left), convert(right));
}

function isOrdering(operator: string): boolean {
  return comparisons.has(operator) && /[<>]/.test(operator);
}

/** The middle of a chain is evaluated twice, so chains within it would double without end. */
function convertOnce(middle: jsep.Expression): Tree {
  const tree = convert(middle);
  if (hasConjunction(tree)) throw new FormulaError('write this chain of comparisons with &&');
  return tree;
}

function hasConjunction(tree: Tree): boolean {
  return tree.kind === 'operation' && (tree.name === '&&' || tree.operands.some(hasConjunction));
}

/** The parser binds a sign tighter than a power, whereas −x² is −(x²). */
function convertPower(base: jsep.Expression, exponent: Tree): Tree {
  const node = base as Syntax;
  return node.type === 'UnaryExpression'
    ? convertUnary(node.operator, convertPower(node.argument, exponent))
    : apply('**', convert(base), exponent);
}

function convertCall(call: jsep.CallExpression): Tree {
  const callee = call.callee as Syntax;
  if (callee.type !== 'Identifier') throw new FormulaError('only a function can be called');
  if (callee.name === GROUP) return convert(call.arguments[0]);
  const name = callee.name.toLowerCase();
  const arity = functions.get(name)?.length;
  if (arity === undefined) {
    const known = [...functions.keys()];
    const guess = nearest(name, known);
    const hint = resembles(name, guess)
      ? `did you mean ${guess}?`
      : `expected one of ${known.join(', ')}`;
    throw new FormulaError(`unknown function ${quote(callee.name)}; ${hint}`);
  }
  const operands = call.arguments.map(convert);
  if (associative.has(name) && operands.length > arity) {
    return operands.reduce((first, second) => apply(name, first, second));
  }
  if (operands.length !== arity) {
    const comma = operands.length > arity ? '; write decimals with a point, not a comma' : '';
    const takes = arity === 1 ? '1 argument' : `${arity} arguments`;
    throw new FormulaError(`${name} takes ${takes}, but is given ${operands.length}${comma}`);
  }
  return apply(name, ...operands);
}
