import type { Expression } from './syntax';

/** An expression as OpenFOAM names it, and so as fvSchemes knows it: `(1|A)` for 1/A, with no spaces and no fvc::. */
export function foamName(node: Expression): string {
  const operands = node.operands.filter(({ kind }) => kind !== 'string').map(foamName);
  const [a, b, c] = operands;
  switch (node.kind) {
    case 'number':
      return String(node.value);
    case 'string':
      return node.text;
    case 'name':
      return node.name;
    case 'units':
      return a;
    case 'prefix':
      return node.operator + a;
    case 'binary':
      return `(${a}${node.operator === '/' ? '|' : node.operator}${b})`;
    case 'choice':
      return `(${a}?${b}:${c})`;
    case 'call':
      return `${node.callee.text.replace(/^.*::/, '')}(${operands})`;
    case 'member':
      return `${a}.${node.callee.text}()`;
  }
}
