import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseDictionary } from '../../src/foam/resolve';
import { duct } from '../testing/duct';
import { scratchFolder } from '../testing/folders';
import { digest, fieldsOf, VARIANTS } from '../testing/variants';
import { openFoam } from './testing/openfoam';

// Run with --update to store new results.
test('the stored results of the variants are those of OpenFOAM', { timeout: 600_000 }, async () => {
  const results = Object.entries(VARIANTS).map(([name, variant]) => {
    const folder = scratchFolder(duct(variant));
    openFoam(folder, 'blockMesh');
    openFoam(folder, variant.application ?? 'icoFoam');
    const time = variant.application === 'simpleFoam' ? '4' : '0.2';
    const digests = fieldsOf(variant).map((field) => {
      const file = parseDictionary(readFileSync(join(folder, time, field), 'utf8'));
      return [field, digest(file.field('internalField', field === 'U' ? 'vector' : 'scalar', 60))];
    });
    return `  ${JSON.stringify(name)}: ${JSON.stringify(Object.fromEntries(digests))}`;
  });
  await expect(`{\n${results.join(',\n')}\n}\n`).toMatchFileSnapshot('../fixtures/variants.json');
});
