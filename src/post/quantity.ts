import { fail } from '../foam/problem';
import { formatNamedUnits, isDimensionless } from '../tensor/dimensions';
import { componentIndex, type TensorType } from '../tensor/types';
import { type Field, type Flow, hasField, scalarName, scalarOf, type Values } from './flow';
import type { ViewSettings } from './viewSettings';

/** One number at each place, with its name. */
export interface Quantity {
  readonly field: string;
  readonly type: TensorType;
  /** Empty for a scalar or a magnitude. */
  readonly component: string;
  readonly label: string;
  readonly unit: string;
  readonly values: Values;
  /** Whether zero is its natural middle. */
  readonly signed: boolean;
}

export const unitOf = ({ dimensions }: Pick<Field, 'dimensions'>): string =>
  isDimensionless(dimensions) ? '' : formatNamedUnits(dimensions);

/** The field that is shown until another is chosen. */
export function mainField(flow: Pick<Flow, 'fields'>): string {
  const names = flow.fields.filter(({ location }) => location === 'cell').map(({ name }) => name);
  return ['sigmaEq', 'U', 'T'].find((name) => names.includes(name)) ?? names[0] ?? '';
}

export async function readCells(flow: Flow, expression: string): Promise<Field> {
  const field = await flow.read(expression);
  if (field.location === 'cell') return field;
  return fail(
    `'${expression}' has its values on faces, and the view shows cells.`,
    undefined,
    'Try div() or average() of it.',
  );
}

export async function readQuantity(flow: Flow, chosen: Pick<ViewSettings, 'field' | 'component'>): Promise<Quantity> {
  const name = chosen.field || mainField(flow);
  const field = await readCells(flow, name);
  const component = componentIndex(field.type, chosen.component) < 0 ? '' : chosen.component;
  const isSignedScalar = field.type === 'scalar' && /^(error|div)\(|\.[xyz]+(\(\))?$/.test(name);
  return {
    field: name,
    type: field.type,
    component,
    label: scalarName(name, field.type, component),
    unit: unitOf(field),
    values: scalarOf(field, component),
    signed: component !== '' || isSignedScalar,
  };
}

/** The vector field that lines, arrows and tracers follow, if the case has one. */
export async function readVectors(flow: Flow, { vectors, field }: ViewSettings): Promise<Field | undefined> {
  const name = vectors || (field === 'exact(U)' ? field : hasField(flow, 'U') && 'U');
  if (!name) return undefined;
  const values = await readCells(flow, name);
  if (values.type === 'vector') return values;
  return vectors ? fail(`Lines follow a vector, and '${name}' is a ${values.type}.`) : undefined;
}
