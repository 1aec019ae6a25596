// The types of everything that needs a mesh or a time: Table 2.2 of the guide, and its like. operatorFields.ts runs them.
import {
  type Dimensions,
  dimArea,
  dimensionSet,
  dimLength,
  dimless,
  dimTime,
  dimVolume,
  multiplyDimensions,
  powerOfDimensions,
} from '../tensor/dimensions';
import { rankOf, type TensorType, typeOfRank } from '../tensor/types';
import type { Location, Term, ValueType } from './terms';

/** What an argument must be. */
export interface Parameter {
  readonly name: string;
  readonly needs: string;
  accepts(term: Term): boolean;
}

export interface OperatorForm {
  readonly parameters: readonly Parameter[];
  readonly help: string;
  /** Whether a last argument in quotes may name its scheme. */
  readonly takesScheme?: boolean;
  /** Whether it gives a matrix for its last argument. */
  readonly implicit?: boolean;
  result(...operands: ValueType[]): ValueType;
}

const ANYWHERE: Location[] = ['uniform', 'cell', 'face'];
const ANY_RANK = [0, 1, 2, 3];

const parameter = (name: string, needs: string, locations: Location[], ranks = ANY_RANK): Parameter => ({
  name,
  needs,
  accepts: ({ value }) => !value.unknown && locations.includes(value.location) && ranks.includes(rankOf(value.type)),
});

const solvable: Parameter = {
  name: 'phi',
  needs: 'the name of a declared cell field',
  accepts: (term) => term.kind === 'variable' && term.role === 'field' && term.value.location === 'cell',
};
const matrix: Parameter = {
  name: 'equation',
  needs: 'an equation with an fvm term',
  accepts: (t) => !!t.value.unknown,
};
const inCells = parameter('phi', 'a cell field', ['cell']);
const onFaces = parameter('chi', 'a face field', ['face']);
const anyField = parameter('chi', 'a cell or face field', ['cell', 'face']);
const rho = parameter('rho', 'a scalar, uniform or in cells', ['uniform', 'cell'], [0]);
const flux = parameter('psi', 'a scalar on faces, such as fvc::flux(U)', ['face'], [0]);
const diffusivity = parameter('Gamma', 'a scalar or a second-rank tensor', ANYWHERE, [0, 2]);
const differentiable = parameter('chi', 'a cell or face field of rank 2 or less', ['cell', 'face'], [0, 1, 2]);
const differentiableInCells = parameter('phi', 'a cell field of rank 2 or less', ['cell'], [0, 1, 2]);
const vectorInCells = parameter('U', 'a vector in cells', ['cell'], [1]);
const directedInCells = parameter('U', 'a cell field of rank 1 or more', ['cell'], [1, 2, 3]);

const perLength = (power: number): Dimensions => dimensionSet(0, -power);
const perTime = (power: number): Dimensions => dimensionSet(0, 0, -power);

/** The type of the last operand, raised by `ranks`, in the units of all the operands and `units` together. */
const yields =
  (location: Location, units: Dimensions = dimless, ranks = 0) =>
  (...operands: ValueType[]): ValueType => {
    const { type } = operands[operands.length - 1];
    return {
      location,
      type: ranks === 0 ? type : (typeOfRank(rankOf(type) + ranks) as TensorType),
      dimensions: operands.map(({ dimensions }) => dimensions).reduce(multiplyDimensions, units),
    };
  };

const form = (parameters: Parameter[], result: OperatorForm['result'], help: string): OperatorForm => ({
  parameters,
  result,
  help,
});
const withScheme = (...forms: OperatorForm[]): OperatorForm[] => forms.map((one) => ({ ...one, takesScheme: true }));

const given = (type: TensorType, dimensions: Dimensions, location: Location, help: string): OperatorForm[] => [
  form([], () => ({ type, dimensions, location }), help),
];

const implicit = (forms: OperatorForm[]): OperatorForm[] =>
  forms.map((one) => ({
    ...one,
    parameters: [...one.parameters.slice(0, -1), solvable],
    implicit: true,
    help: `${one.help}, implicit`,
  }));

const laplacian = withScheme(
  form([inCells], yields('cell', perLength(2)), 'The Laplacian'),
  form([diffusivity, inCells], yields('cell', perLength(2)), 'Diffusion: the divergence of Gamma grad(phi)'),
);
const ddt = withScheme(
  form([inCells], yields('cell', perTime(1)), 'The time derivative'),
  form([rho, inCells], yields('cell', perTime(1)), 'The time derivative of rho phi'),
);
const d2dt2 = [
  form([inCells], yields('cell', perTime(2)), 'The second time derivative'),
  form([rho, inCells], yields('cell', perTime(2)), 'The time derivative of rho ddt(phi)'),
];
const convection = withScheme(form([flux, inCells], yields('cell', perLength(3)), 'Convection of phi by the flux psi'));
const source = (help: string): OperatorForm[] => [form([rho, inCells], yields('cell'), help)];
const gradient = yields('cell', perLength(1), 1);
const interpolation = withScheme(form([inCells], yields('face'), 'Cell values carried to the faces'));

const divergence = form(
  [
    {
      name: 'chi',
      needs: 'a flux on faces, or a cell field of rank 1 or more',
      accepts: (term) => onFaces.accepts(term) || directedInCells.accepts(term),
    },
  ],
  (chi) => (chi.location === 'face' ? yields('cell', perLength(3)) : yields('cell', perLength(1), -1))(chi),
  'The divergence; of a face field, the net flux for each volume',
);

const sqrGradGrad = ({ dimensions }: ValueType): ValueType => ({
  type: 'scalar',
  location: 'cell',
  dimensions: powerOfDimensions(multiplyDimensions(dimensions, perLength(2)), 2),
});

const diagonal = ({ dimensions, unknown }: ValueType): ValueType => ({
  type: 'scalar',
  location: 'cell',
  dimensions: multiplyDimensions(dimensions, powerOfDimensions(unknown?.dimensions ?? dimless, -1)),
});

const sameType = ({ type, dimensions, location }: ValueType): ValueType => ({ type, dimensions, location });

/** A name that starts with a point is a member, whose object is its first argument. */
export const OPERATORS = {
  'fvm::laplacian': implicit(laplacian),
  'fvm::ddt': implicit(ddt),
  'fvm::d2dt2': implicit(d2dt2),
  'fvm::div': implicit(convection),
  'fvm::Sp': implicit(source('The source rho phi')),
  'fvm::SuSp': implicit(source('The source rho phi: where rho < 0 explicit, and elsewhere')),
  'fvc::laplacian': laplacian,
  'fvc::ddt': ddt,
  'fvc::d2dt2': d2dt2,
  'fvc::ddtCorr': [
    form(
      [
        {
          name: 'U',
          needs: 'a declared vector field',
          accepts: (t) => solvable.accepts(t) && t.value.type === 'vector',
        },
        flux,
      ],
      (_, phi) => yields('face', perTime(1))(phi),
      'What keeps a flux coupled to its velocity at small time steps',
    ),
  ],
  'fvc::div': [...withScheme(divergence), ...convection],
  'fvc::Sp': source('The source rho phi'),
  'fvc::SuSp': source('The source rho phi'),
  'fvc::grad': withScheme(form([differentiable], gradient, 'The gradient, by the scheme in fvSchemes')),
  'fvc::gGrad': [form([differentiable], gradient, "The gradient, by Gauss's theorem")],
  'fvc::lsGrad': [form([differentiableInCells], gradient, 'The gradient, by least squares')],
  'fvc::snGrad': withScheme(form([inCells], yields('face', perLength(1)), 'The gradient normal to each face')),
  'fvc::snGradCorrection': [form([inCells], yields('face', perLength(1)), "snGrad's non-orthogonal correction")],
  'fvc::sqrGradGrad': [form([inCells], sqrGradGrad, 'The magnitude squared of grad(grad(phi))')],
  'fvc::curl': [form([vectorInCells], yields('cell', perLength(1)), 'The curl')],
  'fvc::surfaceIntegrate': [
    form([onFaces], yields('cell', perLength(3)), "What leaves through a cell's faces, over V"),
  ],
  'fvc::surfaceSum': [form([onFaces], yields('cell'), "The sum over a cell's faces")],
  'fvc::average': [form([anyField], yields('cell'), "The mean over a cell's faces, weighted by area")],
  'fvc::reconstruct': [
    form(
      [parameter('psi', 'a scalar or vector on faces', ['face'], [0, 1])],
      yields('cell', perLength(2), 1),
      'The cell vector that best fits the face fluxes',
    ),
  ],
  'fvc::interpolate': interpolation,
  'fvc::flux': [form([directedInCells], yields('face', dimArea, -1), 'The flux through each face: Sf & U')],
  'fvc::domainIntegrate': [form([inCells], yields('uniform', dimVolume), 'The integral over the whole mesh')],
  gSum: [form([inCells], yields('uniform'), 'The sum over all cells')],
  gMax: [form([inCells], yields('uniform'), 'The greatest value in any cell')],
  gMin: [form([inCells], yields('uniform'), 'The least value in any cell')],
  CourantNo: [
    form(
      [flux],
      yields('cell', multiplyDimensions(dimTime, perLength(3))),
      "Each cell's Courant number for the flux psi",
    ),
  ],
  '.faceInterpolate': [form([inCells], yields('face'), 'Cell values carried to the faces by central differencing')],
  '.oldTime': [form([anyField], sameType, 'The values at the end of the step before')],
  '.prevIter': [form([solvable], sameType, 'The values that storePrevIter() kept')],
  '.A': [form([matrix], diagonal, "The matrix's diagonal, for each volume")],
  '.H': [form([matrix], yields('cell'), 'The source less the off-diagonal terms, for each volume')],
  '.flux': [form([matrix], yields('face', dimVolume), "The face fluxes of the matrix's terms")],
  'mesh.V': given('scalar', dimVolume, 'cell', 'Cell volumes'),
  'mesh.C': given('vector', dimLength, 'cell', 'Cell centres'),
  'mesh.Cf': given('vector', dimLength, 'face', 'Face centres'),
  'mesh.Sf': given('vector', dimArea, 'face', 'Face area vectors'),
  'mesh.magSf': given('scalar', dimArea, 'face', 'Face areas'),
  t: given('scalar', dimTime, 'uniform', 'The time'),
  deltaT: given('scalar', dimTime, 'uniform', 'The time step'),
} satisfies Record<string, OperatorForm[]>;

/** What is done to a matrix with the ordinary operators. matrices.ts has their types. */
type MatrixOperation = 'negate' | 'add' | 'subtract' | 'equate' | 'multiply' | 'divide';

export type OperatorName = keyof typeof OPERATORS | MatrixOperation;

const number = (name: string): Parameter => ({
  name,
  needs: 'a fixed number',
  accepts: (t) => t.kind === 'fixed' && t.value.type === 'scalar',
});
const relaxable: Parameter = {
  name: 'phi',
  needs: 'a declared cell field or an equation',
  accepts: (term) => solvable.accepts(term) || matrix.accepts(term),
};
const action = (parameters: Parameter[], help: string): OperatorForm => form(parameters, sameType, help);

/** What can only be a whole statement. */
export const ACTIONS = {
  solve: [action([matrix], 'Solves an equation, with the tolerances in fvSolution')],
  '.solve': [action([matrix], 'Solves the equation')],
  '.relax': [action([relaxable], 'Under-relaxes, by the factor in fvSolution')],
  '.setReference': [action([matrix, number('cell'), number('value')], 'Fixes the level where no boundary does')],
  '.storePrevIter': [action([solvable], 'Keeps the present values for prevIter() and relax()')],
  '.correctBoundaryConditions': [action([solvable], 'Evaluates the boundary conditions again')],
} satisfies Record<string, OperatorForm[]>;

export type ActionName = keyof typeof ACTIONS;

/** The entry of `table` that a name stands for. `fvc::` may be left out. */
export function findName<Name extends string>(table: Record<Name, unknown>, name: string): Name | undefined {
  return [name, `fvc::${name}`].find((key): key is Name => Object.hasOwn(table, key));
}

/** Whether the term itself has a value only during a time step. */
export const needsStep = (term: Term): boolean =>
  term.kind === 'operator' && /^fvm|ddt|d2dt2|oldTime|prevIter/.test(term.name);
