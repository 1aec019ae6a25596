// Each kind of term in words and in TeX: as an integral, and as the sum that replaces it.
import { nameTex } from '../../equation/tex';
import type { Row, TermRow } from '../../simulation/inspect/cellRow';
import type { Stencil } from '../../simulation/inspect/stencil';
import { formatNumber } from '../controls';

export interface TermText {
  readonly title: string;
  readonly tex: string;
  /** How its numbers come about. */
  readonly rule?: string;
}

const tex = String.raw;

export function numberTex(value: number): string {
  return formatNumber(value).replace(/e(-?\d+)$/, tex`{\times}10^{$1}`);
}

/** A field's component, with its axes set apart from any place that follows. */
export function symbolTex(symbol: string): string {
  const [, name, axes] = /^([A-Z])([xyz]{1,2})$/.exec(symbol) ?? [];
  return name ? `(${name}_{${axes}})` : `{${nameTex(symbol)}}`;
}

function timeSum(x: string, scheme = ''): string {
  if (scheme.startsWith('steady')) return '0';
  if (scheme.startsWith('backward')) return tex`\frac{3${x}_P - 4${x}_P^o + ${x}_P^{oo}}{2\Delta t}V`;
  if (scheme.startsWith('Crank')) return tex`\left[(1+c)\frac{${x}_P - ${x}_P^o}{\Delta t} - c\,\dot{${x}}_P^o\right]V`;
  return tex`\frac{${x}_P - ${x}_P^o}{\Delta t}V`;
}

export function describeTerm({ kind, name, scheme }: TermRow, symbol: string): TermText {
  const x = symbolTex(symbol);
  const carried = name.includes(',') ? tex`\rho ${x}` : x;
  const timed = name.includes(',') ? tex`(\rho ${x})` : x;
  switch (kind) {
    case 'ddt':
      return {
        title: 'Rate of change',
        tex: tex`\int_V \frac{\partial ${carried}}{\partial t}\,dV \approx ${timeSum(timed, scheme)}`,
      };
    case 'd2dt2':
      return {
        title: 'Acceleration',
        tex: tex`\int_V \frac{\partial^2 ${carried}}{\partial t^2}\,dV \approx \frac{${timed}_P - 2${timed}_P^o + ${timed}_P^{oo}}{\Delta t^2}V`,
      };
    case 'div':
      return {
        title: 'Convection',
        tex: tex`\int_V \nabla\cdot(\mathbf{U}\,${x})\,dV = \sum_f F\,${x}_f \approx \sum_f F\left[w\,${x}_P + (1-w)\,${x}_N\right]`,
        rule: 'Each face adds F w to the diagonal, and F (1 − w) to its neighbour. F is the flux out of the cell.',
      };
    case 'laplacian':
      return {
        title: 'Diffusion',
        tex: tex`\int_V \nabla\cdot(\Gamma\nabla ${x})\,dV = \sum_f \Gamma\,\mathbf{S}_f\cdot\nabla ${x} \approx \sum_f \Gamma\left[|\mathbf{S}_f|\,\delta\,(${x}_N - ${x}_P) + \mathbf{k}\cdot\nabla ${x}\right]`,
        rule: 'Each face moves Γ |Sf| δ from the diagonal to its neighbour. The non-orthogonal part, k, goes to the source.',
      };
    case 'Sp':
      return { title: 'Linear source', tex: tex`\int_V s\,${x}\,dV \approx s_P V\,${x}_P` };
    case 'explicit':
      return {
        title: 'Explicit term',
        tex: tex`\int_V S\,dV \approx S_P V`,
        rule: 'It uses values that are already known, so it joins the source.',
      };
    case 'relaxation':
      return {
        title: 'Under-relaxation',
        tex: tex`\left(\frac{\max(|a_P|, \sum|a_N|)}{\alpha} - a_P\right)(${x}_P - ${x}_P^*)`,
        rule: 'It strengthens the diagonal, and vanishes once the value stops changing.',
      };
    case 'reference':
      return {
        title: 'Reference level',
        tex: tex`a_P\,(${x}_P - ${x}_\text{ref})`,
        rule: 'No patch fixes the level, so one cell does.',
      };
    case 'held':
      return {
        title: 'Wall function',
        tex: tex`${x}_P = ${x}_\text{wall}`,
        rule: 'Cells beside the wall take a given value, and are cut out of the matrix.',
      };
  }
}

/** The left of a row, with its numbers. Neighbours are named by their cells. */
function leftTex({ diagonal, neighbours }: Row, { faces }: Stencil, x: string): string {
  const parts = [[diagonal, 'P'] as const, ...neighbours.map((a, k) => [a, faces[k].neighbour] as const)];
  return parts
    .filter(([a]) => a !== 0)
    .map(([a, place]) => `${a < 0 ? '-' : '+'} ${numberTex(Math.abs(a))}\\,${x}_{${place}}`)
    .join(' ')
    .replace(/^\+ /, '');
}

/** What a term comes to in this cell. */
export function termValueTex(term: Row, stencil: Stencil, symbol: string): string {
  const left = leftTex(term, stencil, symbolTex(symbol));
  if (term.source === 0) return left || '0';
  return `${left} ${term.source > 0 ? '-' : left ? '+' : ''} ${numberTex(Math.abs(term.source))}`;
}

export const rowTex = (row: Row, stencil: Stencil, symbol: string): string =>
  `${leftTex(row, stencil, symbolTex(symbol)) || '0'} = ${numberTex(row.source)}`;
