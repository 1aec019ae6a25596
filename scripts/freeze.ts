// Adds a volume of link bases, holding each built-in case and template that no earlier volume has as it is now.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder } from '../src/cli/input';
import { CASES_FOLDER } from '../src/cli/installation';
import { caseFromTemplate, type NewCase } from '../src/edit/new/fromTemplate';
import { TEMPLATES } from '../src/edit/new/templates';
import type { Volume } from '../src/share/bases';
import { importCase } from '../src/share/importCase';
import { solvers } from '../src/solvers';

const FOLDER = 'src/share/bases';

const starts: NewCase[] = [
  ...TEMPLATES.map(({ id }) => ({ template: id })),
  ...solvers.all
    .filter(({ keyword }) => keyword !== 'icoFoam')
    .map(({ keyword }) => ({ template: 'channel', application: keyword })),
  ...['kEpsilon', 'kOmegaSST'].map((turbulence) => ({ template: 'step', application: 'simpleFoam', turbulence })),
];
const present = starts.map((start) => ({ name: Object.values(start).join(' '), files: [...caseFromTemplate(start)] }));
for (const name of readdirSync(CASES_FOLDER).sort()) {
  present.push({ name, files: [...(await importCase(listFolder(join(CASES_FOLDER, name)))).files] });
}

mkdirSync(FOLDER, { recursive: true });
const volumes = readdirSync(FOLDER).map((name): Volume => JSON.parse(readFileSync(join(FOLDER, name), 'utf8')));
const frozen = new Set(volumes.flat().map(({ files }) => JSON.stringify(files)));
const fresh = present.filter(({ files }) => !frozen.has(JSON.stringify(files)));
const path = join(FOLDER, `${volumes.length + 1}.json`);
if (fresh.length > 0) writeFileSync(path, `[\n${fresh.map((base) => JSON.stringify(base)).join(',\n')}\n]\n`);
console.log(
  fresh.length > 0
    ? `Froze ${fresh.length} cases in ${path}. Pin its hash in src/share/link.test.ts.`
    : 'Nothing has changed.',
);
