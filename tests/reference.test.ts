// Keeps docs/reference.md the same as the registries. `npx vitest run tests/reference -u` rewrites it.
import { expect, it } from 'vitest';
import type { Registered } from '../src/foam/registry';
import { boundaryConditions } from '../src/fv/boundary';
import { gradientSchemes } from '../src/fv/schemes/gradient';
import { interpolationSchemes } from '../src/fv/schemes/interpolation';
import { normalGradientSchemes } from '../src/fv/schemes/normalGradient';
import { timeSchemes } from '../src/fv/schemes/time';
import { selections } from '../src/fv/setFields';
import { applications } from '../src/simulation/applications';
import { sourceTypes } from '../src/solvers/sources';
import { turbulenceModels } from '../src/solvers/turbulence';
import { viscosityModels } from '../src/solvers/viscosity';

const SECTIONS = {
  Solvers: applications,
  'Turbulence models': turbulenceModels,
  'Viscosity models': viscosityModels,
  'Boundary conditions': boundaryConditions,
  'Time schemes': timeSchemes,
  'Interpolation and convection schemes': interpolationSchemes,
  'Gradient schemes': gradientSchemes,
  'Normal gradient schemes': normalGradientSchemes,
  'Sources in fvOptions': sourceTypes,
  'Regions in setFieldsDict': selections,
};

const code = (words: readonly string[]) => words.map((word) => `\`${word}\``).join(', ');

const rowOf = ({ keyword, aliases = [], help, parameters = [] }: Registered) =>
  `| ${code([keyword, ...aliases])} | ${help.replaceAll('|', '\\|')} | ${code(parameters.map((parameter) => parameter.keyword))} |`;

it('the reference lists all that is registered', async () => {
  const tables = Object.entries(SECTIONS).map(([title, { all }]) =>
    [`## ${title}\n`, '| Keyword | What it is | Settings |', '| --- | --- | --- |', ...all.map(rowOf)].join('\n'),
  );
  const opening = `# Reference

What a case can choose, under OpenFOAM's keywords. All of it runs on both backends, and anything else is refused by name.
A convection scheme may follow \`bounded\`. The forms and the text editor's completion give each setting's meaning and unit.`;
  await expect(`${[opening, ...tables].join('\n\n')}\n`).toMatchFileSnapshot('../docs/reference.md');
});
