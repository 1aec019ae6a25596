/** Patch types that dictate every field's condition, which has the same name. */
export const CONSTRAINT_TYPES: readonly string[] = ['empty', 'wedge', 'cyclic', 'symmetry', 'symmetryPlane'];

/** A patch is in the groups that it lists, and in that of its type. */
export const groupsOf = (type: string, listed: readonly string[] = []): string[] => [
  ...new Set(type === 'patch' ? listed : [...listed, type]),
];
