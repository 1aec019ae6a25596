/** The kinds of tensor up to rank 3. The symmetric ones store each distinct component once. */
export type TensorType = 'scalar' | 'vector' | 'symmTensor' | 'tensor' | 'symmTensorThird' | 'tensorThird';

const AXES = ['x', 'y', 'z'];
const withAxis = (names: readonly string[]): string[] => names.flatMap((name) => AXES.map((axis) => name + axis));

/** The stored components, in the order of OpenFOAM's files. A scalar's one component has an empty name. */
export const COMPONENT_NAMES: Readonly<Record<TensorType, readonly string[]>> = {
  scalar: [''],
  vector: AXES,
  symmTensor: ['xx', 'xy', 'xz', 'yy', 'yz', 'zz'],
  tensor: withAxis(AXES),
  symmTensorThird: ['xxx', 'xxy', 'xxz', 'xyy', 'xyz', 'xzz', 'yyy', 'yyz', 'yzz', 'zzz'],
  tensorThird: withAxis(withAxis(AXES)),
};

export const TENSOR_TYPES = Object.keys(COMPONENT_NAMES) as readonly TensorType[];

export const componentCount = (type: TensorType): number => COMPONENT_NAMES[type].length;

export const rankOf = (type: TensorType): number => COMPONENT_NAMES[type][0].length;

export const isSymmetric = (type: TensorType): boolean => type === 'symmTensor' || type === 'symmTensorThird';

/** The type of a given rank, or undefined above rank 3. */
export function typeOfRank(rank: number, symmetric = false): TensorType | undefined {
  return TENSOR_TYPES.find((type) => rankOf(type) === rank && isSymmetric(type) === (symmetric && rank > 1));
}

/** Where the component with these axes is stored, such as 'yx' of a symmTensor; -1 if there is none. */
export function componentIndex(type: TensorType, axes: string): number {
  return COMPONENT_NAMES[type].indexOf(isSymmetric(type) ? [...axes].sort().join('') : axes);
}
