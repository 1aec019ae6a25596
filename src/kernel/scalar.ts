// Arithmetic on nodes. It simplifies as it builds, which is how empty directions and zero corrections drop out.
import { type Arithmetic, numbers, type Primitive } from '../tensor/arithmetic';
import { constant, intern, known, type Node, ONE, same, ZERO } from './node';
import type { Domain } from './plan';

function commonDomain(operands: readonly Node[]): Domain {
  const domain = operands.find((operand) => operand.domain !== 'uniform')?.domain ?? 'uniform';
  if (operands.some((operand) => operand.domain !== 'uniform' && operand.domain !== domain))
    throw new Error(`Mixed domains: ${operands.map((operand) => operand.domain).join(', ')}`);
  return domain;
}

function build(op: Primitive, ...operands: Node[]): Node {
  const values = operands.map(known);
  if (values.every((value) => value !== undefined)) return constant(numbers.apply(op, ...values));
  return intern({ op }, commonDomain(operands), operands);
}

/** Constants first, then by age, so that `a + b` and `b + a` are one node. */
function ordered(a: Node, b: Node): [Node, Node] {
  return b.op === 'constant' || (a.op !== 'constant' && b.id < a.id) ? [b, a] : [a, b];
}

export function shift(level: number, variation: Node): Node {
  if (level === 0) return variation;
  if (variation.op === 'constant') return constant(level + variation.value);
  if (variation.op === 'shift') return shift(level + variation.value, variation.operands[0]);
  return intern({ op: 'shift', value: level }, variation.domain, [variation]);
}

function split(node: Node): [level: number, variation: Node] {
  if (node.op === 'constant') return [node.value, ZERO];
  return node.op === 'shift' ? [node.value, node.operands[0]] : [0, node];
}

const isInput = (a: Node, beside: Node): boolean => a.domain === 'uniform' && beside.domain !== 'uniform';

export function neg(a: Node): Node {
  if (a.op === 'shift') return shift(-a.value, neg(a.operands[0]));
  return a.op === 'neg' ? a.operands[0] : build('neg', a);
}

export function add(a: Node, b: Node): Node {
  if (a === ZERO) return b;
  if (b === ZERO) return a;
  if (a.op === 'shift' || b.op === 'shift') {
    const [[levelA, restA], [levelB, restB]] = [split(a), split(b)];
    const level = levelA + levelB;
    // An input such as a reference temperature takes the level off first, before the small variation joins.
    if (levelA === 0 && isInput(a, b)) return add(restB, build('add', constant(level), a));
    if (levelB === 0 && isInput(b, a)) return add(restA, build('add', constant(level), b));
    return shift(level, add(restA, restB));
  }
  if (b.op === 'neg') return sub(a, b.operands[0]);
  if (a.op === 'neg') return sub(b, a.operands[0]);
  return build('add', ...ordered(a, b));
}

export function sub(a: Node, b: Node): Node {
  if (b === ZERO) return a;
  if (a === ZERO) return neg(b);
  if (same(a, b)) return ZERO;
  if (a.op === 'shift' || b.op === 'shift' || b.op === 'neg') return add(a, neg(b));
  if (a.op === 'neg') return neg(add(a.operands[0], b));
  return build('sub', a, b);
}

export function mul(left: Node, right: Node): Node {
  const [a, b] = ordered(left, right);
  if (a === ZERO || b === ZERO) return ZERO;
  if (a === ONE) return b;
  if (b === ONE) return a;
  if (a.op === 'neg') return neg(mul(a.operands[0], b));
  if (b.op === 'neg') return neg(mul(a, b.operands[0]));
  if (a.op === 'constant' && b.op !== 'constant') {
    if (a.value < 0) return neg(mul(constant(-a.value), b));
    const inner = b.op === 'mul' ? known(b.operands[0]) : undefined;
    if (inner !== undefined) return mul(constant(a.value * inner), b.operands[1]);
  }
  if (b.op === 'div' && b.operands[1] === a) return b.operands[0];
  return build('mul', a, b);
}

export function div(a: Node, b: Node): Node {
  if (b === ONE || (a === ZERO && b !== ZERO)) return a;
  if (a.op === 'neg') return neg(div(a.operands[0], b));
  // The reciprocal is then worked out once, outside the loop.
  if (b.domain === 'uniform' && a.domain !== 'uniform') return mul(a, div(ONE, b));
  return build('div', a, b);
}

export function select(condition: Node, a: Node, b: Node): Node {
  if (condition.op === 'constant') return condition.value !== 0 ? a : b;
  if (same(a, b)) return a;
  if (a.op === 'shift' && b.op === 'shift' && a.value === b.value)
    return shift(a.value, select(condition, a.operands[0], b.operands[0]));
  return build('select', condition, a, b);
}

export const abs = (a: Node): Node => (a.op === 'abs' ? a : build('abs', a.op === 'neg' ? a.operands[0] : a));
export const sqrt = (a: Node): Node =>
  a.op === 'mul' && a.operands[0] === a.operands[1] ? abs(a.operands[0]) : build('sqrt', a);
export const min = (a: Node, b: Node): Node => (same(a, b) ? a : build('min', ...ordered(a, b)));
export const max = (a: Node, b: Node): Node => (same(a, b) ? a : build('max', ...ordered(a, b)));
export const less = (a: Node, b: Node): Node => build('less', a, b);
export const lessEqual = (a: Node, b: Node): Node => build('lessEqual', a, b);

export const sum = (terms: readonly Node[]): Node => terms.reduce(add, ZERO);
export const dot = (a: readonly Node[], b: readonly Node[]): Node => sum(a.map((x, k) => mul(x, b[k])));
export const scale = (factor: number, a: Node): Node => mul(constant(factor), a);

/** `a` where `fraction` is 0, and `b` where it is 1, both exactly. */
export function mix(a: Node, b: Node, fraction: Node): Node {
  const level = constant(levelOf(a));
  return add(level, add(mul(sub(ONE, fraction), sub(a, level)), mul(fraction, sub(b, level))));
}

/** The level that a node keeps apart from its variation. */
export const levelOf = (node: Node): number => (node.op === 'shift' ? node.value : 0);

const SIMPLIFYING: Partial<Record<Primitive, (...operands: Node[]) => Node>> = {
  add,
  sub,
  mul,
  div,
  neg,
  abs,
  sqrt,
  min,
  max,
  select,
};

export const nodes: Arithmetic<Node> = {
  constant,
  known,
  apply: (primitive, ...operands) => SIMPLIFYING[primitive]?.(...operands) ?? build(primitive, ...operands),
};
