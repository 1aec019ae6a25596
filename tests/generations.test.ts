// One turbulent channel, written as each generation of OpenFOAM would have it, must give one answer.
import { expect, it } from 'vitest';
import { importCase } from '../src/share/importCase';
import { rawFiles } from '../src/share/testing/cases';
import { createSimulation } from '../src/simulation/simulation';

const POINTS = '(0 0 0) (4 0 0) (4 1 0) (0 1 0) (0 0 1) (4 0 1) (4 1 1) (0 1 1)';
const BLOCKS = 'blocks ( hex (0 1 2 3 4 5 6 7) (8 6 1) simpleGrading (1 1 1) ); edges (); mergePatchPairs ();';
const PATCHES = [
  ['patch', 'in', '(0 4 7 3)'],
  ['patch', 'out', '(1 2 6 5)'],
  ['wall', 'sides', '(0 1 5 4) (3 7 6 2)'],
  ['empty', 'planes', '(0 3 2 1) (4 5 6 7)'],
];
const BOUNDARY = `boundary ( ${PATCHES.map(([type, name, faces]) => `${name} { type ${type}; faces (${faces}); }`).join('\n')} );`;
const TIME =
  'startFrom startTime; startTime 0; stopAt endTime; endTime 5; deltaT 1; writeControl timeStep; writeInterval 5;';
const TIGHT = 'tolerance 1e-13; relTol 0;';
const CONVECTION = ['U', 'k', 'epsilon'].map((name) => `div(phi,${name}) bounded Gauss upwind;`).join(' ');
const OTHER_SCHEMES =
  'ddtSchemes { default steadyState; } gradSchemes { default Gauss linear; } snGradSchemes { default corrected; }';
const NEW_SCHEMES = `${OTHER_SCHEMES} divSchemes { default none; ${CONVECTION} div((nuEff*dev2(T(grad(U))))) Gauss linear; }
  laplacianSchemes { default Gauss linear corrected; } interpolationSchemes { default linear; }`;
const NEW_SOLUTION = `solvers { p { solver GAMG; smoother DIC; ${TIGHT} } "(U|k|epsilon)" { solver smoothSolver; smoother GaussSeidel; ${TIGHT} } }
  SIMPLE { nNonOrthogonalCorrectors 0; } relaxationFactors { fields { p 0.3; } equations { ".*" 0.7; } }`;

function fields(folder: string, units: string[], planes: string, wall = 'sides') {
  const field = (dimensions: string, start: string, [inlet, outlet, sides]: string[]) =>
    `dimensions [${dimensions}]; internalField uniform ${start};
     boundaryField { in { type ${inlet}; } out { type ${outlet}; } ${wall} { type ${sides}; } ${planes} }`;
  const valued = (type: string) => `${type}; value $internalField`;
  return {
    [`${folder}/U`]: field(units[0], '(2 0 0)', [
      valued('fixedValue'),
      'zeroGradient',
      'fixedValue; value uniform (0 0 0)',
    ]),
    [`${folder}/p`]: field(units[1], '0', ['zeroGradient', valued('fixedValue'), 'zeroGradient']),
    [`${folder}/k`]: field(units[2], '0.02', [valued('fixedValue'), 'zeroGradient', valued('kqRWallFunction')]),
    [`${folder}/epsilon`]: field(units[3], '0.01', [
      valued('fixedValue'),
      'zeroGradient',
      valued('epsilonWallFunction'),
    ]),
    [`${folder}/nut`]: field(units[4], '0', [valued('calculated'), valued('calculated'), valued('nutkWallFunction')]),
  };
}
const POWERS = ['0 1 -1 0 0', '0 2 -2 0 0', '0 2 -2 0 0', '0 2 -3 0 0', '0 2 -1 0 0'];

const COM = {
  ...fields(
    '0.orig',
    POWERS.map((powers) => `${powers} 0 0`),
    '#includeEtc "caseDicts/setConstraintTypes"',
    '"(sides|top)"',
  ),
  'system/blockMeshDict': `scale 0.5; vertices (${POINTS}); ${BLOCKS} ${BOUNDARY}`,
  'system/controlDict': `application simpleFoam; ${TIME} functions { #includeFunc streamlines }`,
  'system/fvSchemes': NEW_SCHEMES,
  'system/fvSolution': NEW_SOLUTION,
  'constant/transportProperties': 'transportModel Newtonian; nu 1e-05;',
  'constant/turbulenceProperties': 'simulationType RAS; RAS { RASModel kEpsilon; turbulence on; printCoeffs on; }',
};

const VERSION_2 = {
  ...fields('0.org', POWERS, 'planes { type empty; } gone { type zeroGradient; }'),
  '0.org/nuTilda': 'dimensions [0 2 -1 0 0]; internalField uniform 0; boundaryField {}',
  'constant/polyMesh/boundary': '1 ( stale { type patch; nFaces 1; startFace 1; } )',
  'constant/polyMesh/blockMeshDict': `convertToMeters 0.5; vertices #codeStream { code #{
      pointField corners(4);
      corners[0] = point(0, 0, 0); corners[1] = point(4, 0, 0); corners[2] = point(4, 1, 0); corners[3] = point(0, 1, 0);
      corners.setSize(8);
      for (label c = 0; c < 4; c++) corners[c + 4] = corners[c] + point(0, 0, 1);
      os << corners; #}; };
    ${BLOCKS} patches ( ${PATCHES.map(([type, name, faces]) => `${type} ${name} (${faces})`).join('\n')} );`,
  'system/controlDict': `application simpleFoam; ${TIME} writeCompression uncompressed; runTimeModifiable yes;`,
  'system/fvSchemes': `${OTHER_SCHEMES} divSchemes { default none; ${CONVECTION} div((nuEff*dev(T(grad(U))))) Gauss linear; }
    laplacianSchemes { default none; ${['nuEff,U', '(1|A(U)),p', 'DkEff,k', 'DepsilonEff,epsilon'].map((term) => `laplacian(${term}) Gauss linear corrected;`).join(' ')} }
    interpolationSchemes { default linear; interpolate(U) linear; } fluxRequired { default no; p; }`,
  'system/fvSolution': `solvers { p { solver PCG; preconditioner DIC; ${TIGHT} }; U { solver PBiCG; preconditioner DILU; ${TIGHT} }; k { $U; } epsilon { $U } }
    SIMPLE { nNonOrthogonalCorrectors 0; } relaxationFactors { p 0.3; U 0.7; k 0.7; epsilon 0.7; }`,
  'constant/transportProperties':
    'transportModel Newtonian; nu nu [ 0 2 -1 0 0 0 0 ] 1e-05; CrossPowerLawCoeffs { m m [0 0 1 0 0 0 0] 1; }',
  'constant/RASProperties': 'RASModel kEpsilon; turbulence on; printCoeffs on;',
};

const ORG = {
  ...fields(
    '0',
    ['velocity', 'm^2 s^-2', 'turbulentKineticEnergy', 'm^2/s^3', 'kinematicViscosity'],
    '#includeEtc "caseDicts/setConstraintTypes"',
    'wall',
  ),
  'system/blockMeshDict': `size { half 0.25; } convertToMeters #calc "2*$!size/half"; vertices (${POINTS}); ${BLOCKS} ${BOUNDARY}`,
  'system/controlDict': `solver incompressibleFluid; ${TIME}`,
  'system/functions': '#includeFunc patchAverage(patch=in, fields=(p U))',
  'system/fvSchemes': NEW_SCHEMES,
  'system/fvSolution': NEW_SOLUTION,
  'constant/physicalProperties': 'viscosityModel constant; nu 1e-05 [m^2/s];',
  'constant/momentumTransport': 'simulationType RAS; RAS { model kEpsilon; turbulence on; viscosityModel Newtonian; }',
};

async function answer(texts: Record<string, string>, encode = (text: string): string | Uint8Array => text) {
  const { files } = await importCase(rawFiles(Object.entries(texts).map(([path, text]) => [path, encode(text)])));
  const simulation = await createSimulation(files, { backend: 'cpu' });
  while (simulation.status === 'running') await simulation.step();
  return [...(await simulation.read('U')).internal, ...(await simulation.read('k')).internal];
}

const expected = await answer(COM);

it.each([
  ['2.x', () => answer(VERSION_2)],
  ["today's openfoam.org", () => answer(ORG)],
  [
    'Notepad',
    () =>
      answer(COM, (text) =>
        Buffer.from(`\ufeff// é\n${text.replaceAll(' ', '\t')}`.replaceAll('\n', '\r\n'), 'utf16le'),
      ),
  ],
  ['one item to a line', () => answer(VERSION_2, (text) => text.replaceAll(' ', '\n'))],
])('gives the same flow from the files of %s', async (_, solve) => {
  expect(new Set(expected).size).toBeGreaterThan(50);
  expect(Math.max(...(await solve()).map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(1e-9);
});
