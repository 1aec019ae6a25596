// The scalar expression graph. Equal expressions are the same object, so shared work is done once.
import type { Primitive } from '../tensor/arithmetic';
import type { Combine, Domain, Place, Slot } from './plan';

export type Form =
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'load'; readonly slot: Slot }
  | { readonly op: 'index' }
  /** Filled in by an operation other than a sweep: a solve's correction, or a value carried round a loop. */
  | { readonly op: 'result' }
  | { readonly op: Primitive }
  /** `value + operand`, kept apart so that a large level cancels exactly in differences. */
  | { readonly op: 'shift'; readonly value: number }
  /** Its operand, as an array of its own over this node's domain. */
  | { readonly op: 'copy' }
  /** A cell value, seen from a face. */
  | { readonly op: 'across'; readonly at: Place }
  /** Operands: what a face gives its owner, what it gives its neighbour, and what a boundary face gives. */
  | { readonly op: 'gather'; readonly combine: Combine }
  | { readonly op: 'reduce'; readonly combine: Combine; readonly over: Domain };

export type Node = Form & {
  /** Larger than the id of any operand. */
  readonly id: number;
  readonly domain: Domain;
  readonly operands: readonly Node[];
};

let nextId = 0;
// Each node is filed under its newest operand, so a graph that is dropped is collected whole.
const users = new WeakMap<Node, Map<string, Node>>();

export function leaf(form: Form, domain: Domain): Node {
  return { ...form, id: nextId++, domain, operands: [] };
}

export function constant(value: number): Node {
  return value === 0 ? ZERO : value === 1 ? ONE : leaf({ op: 'constant', value }, 'uniform');
}

export const ZERO: Node = leaf({ op: 'constant', value: 0 }, 'uniform');
export const ONE: Node = leaf({ op: 'constant', value: 1 }, 'uniform');

export function known(node: Node): number | undefined {
  return node.op === 'constant' ? node.value : undefined;
}

export function same(a: Node, b: Node): boolean {
  return a === b || (a.op === 'constant' && a.value === known(b));
}

export function intern(form: Form, domain: Domain, operands: readonly Node[]): Node {
  let newest: Node | undefined;
  let key = `${Object.values(form).join()},${domain}`;
  for (const operand of operands) {
    key += operand.op === 'constant' ? ` =${operand.value}` : ` ${operand.id}`;
    if (operand.op !== 'constant' && (!newest || operand.id > newest.id)) newest = operand;
  }
  const table = (newest && users.get(newest)) ?? new Map<string, Node>();
  if (newest) users.set(newest, table);
  const node = table.get(key) ?? { ...form, id: nextId++, domain, operands };
  table.set(key, node);
  return node;
}
