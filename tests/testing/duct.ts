// A small, sheared and graded duct that any solver, scheme or condition can be tried on.
import { foamHeader } from '../../src/foam/header';
import { type BoxOptions, boxDict } from '../../src/mesh/testing/meshes';

type Patches = Partial<Record<'left' | 'right' | 'bottom' | 'top', string>>;
/** A field's `internalField`, and the entries of each patch. */
export type FieldText = Patches & { internal?: string };

export interface Duct {
  application?: string;
  mesh?: Partial<BoxOptions>;
  fields?: Record<string, FieldText>;
  /** Entries that override those of the file. */
  control?: string;
  schemes?: string;
  solution?: string;
  transport?: string;
  files?: Record<string, string>;
}

const UNITS: Record<string, string> = {
  U: '0 1 -1 0 0 0 0',
  p: '0 2 -2 0 0 0 0',
  T: '0 0 0 1 0 0 0',
  k: '0 2 -2 0 0 0 0',
  epsilon: '0 2 -3 0 0 0 0',
  omega: '0 0 -1 0 0 0 0',
  nut: '0 2 -1 0 0 0 0',
};

export const fixed = (value: string | number) => `fixedValue; value uniform ${value}`;

const STANDARD: Record<string, FieldText> = {
  U: { internal: '(0.5 0 0)', left: fixed('(1 0.1 0)'), bottom: 'noSlip', top: 'noSlip' },
  p: { right: fixed(0) },
};

function fieldFile(name: string, { internal = '0', ...patches }: FieldText, types: Record<string, string>): string {
  const sides = (['left', 'right', 'bottom', 'top'] as const).map((side) => {
    const constraint = /^(patch|wall)$/.test(types[side] ?? 'wall') ? undefined : types[side];
    return `    ${side} { type ${constraint ?? patches[side] ?? 'zeroGradient'}; }`;
  });
  return [
    foamHeader(name === 'U' ? 'volVectorField' : 'volScalarField', name),
    `dimensions [${UNITS[name]}];`,
    `internalField ${internal.startsWith('nonuniform') ? '' : 'uniform '}${internal};`,
    'boundaryField\n{',
    ...sides,
    '    front { type empty; }\n    back { type empty; }\n}\n',
  ].join('\n');
}

export function duct({
  application = 'icoFoam',
  mesh,
  fields = {},
  files = {},
  ...more
}: Duct = {}): Map<string, string> {
  const types = { left: 'patch', right: 'patch', ...mesh?.types };
  const dictionaries: Record<string, string> = {
    'system/blockMeshDict': boxDict({
      cells: [10, 6, 1],
      size: [2, 1, 0.1],
      grading: [2, 0.6, 1],
      shear: 0.25,
      ...mesh,
      types,
    }),
    'system/controlDict': `application ${application};
startFrom startTime; startTime 0; stopAt endTime; endTime 0.2;
deltaT 0.05;
writeControl timeStep; writeInterval 4; writePrecision 14;
${more.control ?? ''}`,
    'system/fvSchemes': `ddtSchemes { default Euler; }
gradSchemes { default Gauss linear; }
divSchemes
{
    default Gauss linear;
    "div\\(phi,(k|epsilon|omega)\\)" Gauss upwind;
}
laplacianSchemes { default Gauss linear corrected; }
interpolationSchemes { default linear; }
snGradSchemes { default corrected; }
wallDist { method meshWave; }
${more.schemes ?? ''}`,
    'system/fvSolution': `solvers
{
    "(p|Phi).*" { solver PCG; preconditioner DIC; tolerance 1e-13; relTol 0; }
    "(U|T|k|epsilon|omega).*" { solver smoothSolver; smoother symGaussSeidel; tolerance 1e-13; relTol 0; }
}
PISO
{
    nCorrectors 2;
}
PIMPLE { nCorrectors 2; }
SIMPLE { }
${more.solution ?? ''}`,
    'constant/transportProperties': `transportModel Newtonian;\nnu 0.02;\nDT 0.01;\n${more.transport ?? ''}`,
    'constant/turbulenceProperties': 'simulationType laminar;',
    ...files,
  };
  const all = new Map(
    Object.entries(dictionaries).map(([path, text]) => [path, `${foamHeader('dictionary', path)}\n${text}\n`]),
  );
  for (const name of new Set([...Object.keys(STANDARD), ...Object.keys(fields)]))
    all.set(`0/${name}`, fieldFile(name, { ...STANDARD[name], ...fields[name] }, types));
  return all;
}
