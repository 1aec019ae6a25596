import { domainOf } from './domain';
import { type Flow, hasField } from './flow';
import type { Known } from './profile';
import type { ViewSettings } from './viewSettings';

/** An expression to offer beside a case's own fields, and how it is best seen. */
export interface DerivedField extends Partial<Pick<ViewSettings, 'component' | 'range'>> {
  readonly label: string;
  readonly field: string;
}

export function derivedFields(flow: Flow, known: readonly Known[]): DerivedField[] {
  const { plane } = domainOf(flow);
  const isGas = hasField(flow, 'T') && flow.fields.some(({ name, dimensions }) => name === 'p' && dimensions[0] === 1);
  const exact = new Set(known.flatMap((item) => Object.keys(item.exact ?? {})));
  const offered: (DerivedField | false)[] = [
    isGas && { label: 'Mach number', field: 'Ma' },
    hasField(flow, 'U') && {
      label: 'Vorticity',
      field: 'curl(U)',
      component: plane ? 'xyz'[plane.axis] : '',
      range: 'trimmed',
    },
    hasField(flow, 'U') && { label: 'Q criterion', field: '-0.5*tr(grad(U) & grad(U))', range: 'trimmed' },
    hasField(flow, 'phi') && { label: 'div(phi)', field: 'div(phi)' },
    ...[...exact].flatMap((name) => [
      { label: `Exact ${name}`, field: `exact(${name})` },
      { label: `Error in ${name}`, field: `error(${name})` },
    ]),
  ];
  return offered.filter((item) => item !== false);
}
