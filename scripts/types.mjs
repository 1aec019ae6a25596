// Writes the library's type declarations, with the file extensions that Node's resolution needs.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, stop, succeeds } from './shell.mjs';

/** Merges with WebGPU's own types where the user has them, and stands in for them elsewhere. */
const GPU_TYPE = 'declare global {\n  interface GPU {}\n}\n';

const folder = join(root, 'dist/types');
rmSync(folder, { recursive: true, force: true });
if (!succeeds('npx tsc -p tsconfig.types.json')) stop('The type declarations could not be written.');

for (const name of readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.d.ts'))) {
  const path = join(folder, name);
  const complete = (module) =>
    existsSync(join(dirname(path), `${module}.d.ts`)) ? `${module}.js` : `${module}/index.js`;
  const text = readFileSync(path, 'utf8').replace(/(?<=(?:from |import\()['"])\.[^'"]*/g, complete);
  writeFileSync(path, name === 'index.d.ts' ? text + GPU_TYPE : text);
}
