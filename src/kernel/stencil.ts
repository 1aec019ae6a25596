// The ways that a value crosses from one domain to another.
import { intern, type Node, ZERO } from './node';
import type { Combine, Domain, Place } from './plan';
import { neg, shift } from './scalar';

function across(at: Place, domain: Domain, cell: Node): Node {
  if (cell.domain === 'uniform') return cell;
  if (cell.domain !== 'cell') throw new Error(`A ${cell.domain} value has no ${at}`);
  if (cell.op === 'shift') return shift(cell.value, across(at, domain, cell.operands[0]));
  if (cell.op === 'neg') return neg(across(at, domain, cell.operands[0]));
  return intern({ op: 'across', at }, domain, [cell]);
}

export const owner = (cell: Node): Node => across('owner', 'face', cell);
export const neighbour = (cell: Node): Node => across('neighbour', 'face', cell);
/** The value in the cell behind a boundary face. */
export const inside = (cell: Node): Node => across('inside', 'boundary', cell);

/** For each cell, combines what its faces give it. */
export function gather(combine: Combine, toOwner: Node, toNeighbour: Node, fromBoundary: Node): Node {
  const operands = [toOwner, toNeighbour, fromBoundary];
  if (operands.every((operand) => operand === ZERO)) return ZERO;
  return intern({ op: 'gather', combine }, 'cell', operands);
}

/** The net outflow from each cell, of a flux that points from owner to neighbour and out of the boundary. */
export function outflow(face: Node, boundary: Node): Node {
  return gather('sum', face, neg(face), boundary);
}

export function reduce(combine: Combine, over: Domain, value: Node): Node {
  return value === ZERO ? ZERO : intern({ op: 'reduce', combine, over }, 'uniform', [value]);
}

export function copy(domain: Domain, value: Node): Node {
  return intern({ op: 'copy' }, domain, [value]);
}
