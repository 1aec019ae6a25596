import { baseNameOf } from './includes';

/** The `FoamFile` block that OpenFOAM wants at the top of every file. */
export function foamHeader(className: string, path: string, note?: string): string {
  const lines = ['version     2.0;', 'format      ascii;', `class       ${className};`];
  if (note) lines.push(`note        "${note}";`);
  lines.push(`object      ${baseNameOf(path)};`);
  return `FoamFile\n{\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;
}
