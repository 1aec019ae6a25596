// The few forms that every boundary condition comes down to. Operators see only these.
import { constant, type Node, ONE, ZERO } from '../../kernel/node';
import { abs, add, div, mix, mul, neg, nodes, scale, sqrt, sub } from '../../kernel/scalar';
import { algebra } from '../../tensor/algebra';
import { dimless } from '../../tensor/dimensions';
import type { Quantity } from '../../tensor/quantity';
import { COMPONENT_NAMES, type TensorType } from '../../tensor/types';

/** How a face's value and normal gradient follow from the cell behind it, for each component. */
export interface Closure {
  /** A value that the face takes as soon as the condition is updated. */
  readonly imposed?: readonly Node[];
  /** `face` holds the face's present values. */
  value(cell: readonly Node[], face: readonly Node[]): readonly Node[];
  snGrad(cell: readonly Node[], face: readonly Node[]): readonly Node[];
  /** The derivatives of both by the cell value. An equation cannot be solved without them. */
  readonly slopes?: Readonly<Record<'value' | 'snGrad', readonly Node[]>>;
  /** Where components are coupled, the slopes are approximate, and the present values make up the rest. */
  readonly isDeferred?: boolean;
}

const tensors = algebra(nodes);
const tensorOf = (type: TensorType, components: readonly Node[]): Quantity<Node> => ({
  type,
  dimensions: dimless,
  components,
});

/** The face keeps whatever it was given. `delta` is one over the distance from the cell's centre. */
export function calculated(delta: Node): Closure {
  return {
    value: (_, face) => face,
    snGrad: (cell, face) => face.map((value, k) => mul(delta, sub(value, cell[k]))),
  };
}

export function fixed(delta: Node, imposed: readonly Node[]): Closure {
  return {
    ...calculated(delta),
    imposed,
    slopes: { value: imposed.map(() => ZERO), snGrad: imposed.map(() => neg(delta)) },
  };
}

/** `face = f value + (1 - f) (cell + gradient / delta)`. */
export function mixed(delta: Node, fraction: Node, value: readonly Node[], gradient: readonly Node[]): Closure {
  return {
    value: (cell) => cell.map((x, k) => mix(add(x, div(gradient[k], delta)), value[k], fraction)),
    snGrad: (cell) => cell.map((x, k) => mix(gradient[k], mul(delta, sub(value[k], x)), fraction)),
    slopes: { value: value.map(() => sub(ONE, fraction)), snGrad: value.map(() => neg(mul(fraction, delta))) },
  };
}

export function gradient(delta: Node, snGrad: readonly Node[]): Closure {
  return mixed(delta, ZERO, snGrad, snGrad);
}

/** A face value that mixes the cell's components. `pull` is how firmly the face holds each axis. */
function coupled(
  delta: Node,
  type: TensorType,
  pull: readonly Node[],
  value: (cell: readonly Node[]) => readonly Node[],
  snGrad = (cell: readonly Node[]): readonly Node[] => calculated(delta).snGrad(cell, value(cell)),
): Closure {
  if (type === 'scalar') return gradient(delta, [ZERO]);
  const held = COMPONENT_NAMES[type].map((axes) => [...axes].map((axis) => pull['xyz'.indexOf(axis)]).reduce(mul));
  const slopes = { value: held.map((part) => sub(ONE, part)), snGrad: held.map((part) => neg(mul(delta, part))) };
  return { value, snGrad, slopes, isDeferred: true };
}

/** The mean of the cell and its mirror image. */
export function mirrored(delta: Node, type: TensorType, normal: readonly Node[]): Closure {
  const n = tensorOf('vector', normal);
  const mirror = tensors.sub(tensors.identity(), tensors.mul(tensors.constant(2), tensors.sqr(n)));
  return coupled(delta, type, normal.map(abs), (cell) =>
    tensors.transform(mirror, tensorOf(type, cell)).components.map((image, k) => scale(0.5, add(cell[k], image))),
  );
}

/** The cell turned about the axis: by `halfTurn` to reach the face, and twice that to reach the next wedge. */
export function turned(delta: Node, type: TensorType, halfTurn: readonly number[]): Closure {
  const toFace = tensorOf('tensor', halfTurn.map(constant));
  const toCell = tensors.inner(toFace, toFace);
  const turn = (by: Quantity<Node>, cell: readonly Node[]): readonly Node[] =>
    tensors.transform(by, tensorOf(type, cell)).components;
  return coupled(
    delta,
    type,
    [0, 4, 8].map((k) => scale(0.5, sub(ONE, toCell.components[k]))),
    (cell) => turn(toFace, cell),
    (cell) => turn(toCell, cell).map((image, k) => mul(scale(0.5, delta), sub(image, cell[k]))),
  );
}

/** A vector fixed in the directions that the symmetric tensor `projection` keeps, and free in the others. */
export function directional(delta: Node, projection: readonly Node[], value: readonly Node[]): Closure {
  const keep = tensorOf('symmTensor', projection);
  const pull = [0, 3, 5].map((k) => sqrt(abs(projection[k])));
  return coupled(delta, 'vector', pull, (cell) => {
    const gap = tensors.sub(tensorOf('vector', value), tensorOf('vector', cell));
    return tensors.add(tensorOf('vector', cell), tensors.inner(keep, gap)).components;
  });
}
