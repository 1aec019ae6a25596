import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtIn } from '../share/testing/cases';
import { chosenOption } from './choices';
import { findEntry, isComputed, numbersOf } from './entries';
import { readNotes } from './notes';

const notesFrom = (text) => readNotes(new Map([['system/frothDict', text]]));

test.each(readdirSync('public/cases'))('%s has notes, and controls that are bound to its files', async (name) => {
  const files = await builtIn(name);
  const { title, summary, paragraphs, sliders, choices, problems } = readNotes(files);
  expect(problems).toEqual([]);
  expect([title, summary, paragraphs[0], sliders[0] ?? choices[0]].every(Boolean)).toBe(true);
  for (const { places, components, range } of sliders) {
    for (const place of places) {
      const item = numbersOf(findEntry(files, place)).at(components[0]);
      expect(item && !isComputed(files, item), place.path.join('/')).toBe(true);
      expect(item.value >= range[0] && item.value <= range[1], place.path.join('/')).toBe(true);
    }
  }
  for (const choice of choices) expect(chosenOption(files, choice), choice.name).toBeDefined();
});

test('notes of version 1 keep their meaning', () => {
  const { title, pace, scales, sliders, choices } = notesFrom(`
    version 1; title "A"; pace 2; scales { length 0.1; patch inlet; }
    sliders { s { entry "0/U:boundaryField/inlet/value"; component 1; range (1 10); log on; } }
    choices { c { options { one { label "One"; set ("system/fvSchemes:divSchemes/div(phi,(p/rho))" "Gauss upwind"); } } } }`);
  expect({ title, pace, scales }).toEqual({ title: 'A', pace: 2, scales: { length: 0.1, patch: 'inlet' } });
  expect(sliders).toMatchObject([
    { places: [{ file: '0/U', path: ['boundaryField', 'inlet', 'value'] }], components: [1], log: true },
  ]);
  expect(choices[0].options[0].settings).toEqual([
    { place: { file: 'system/fvSchemes', path: ['divSchemes', 'div(phi,(p/rho))'] }, value: 'Gauss upwind' },
  ]);
});

test('a bad slider is a warning with its line, and the rest is kept', () => {
  const { title, sliders, problems } = notesFrom(
    'title "A";\nsliders { bad { entry "f:a"; range (2 1); }\ngood { entry "f:a"; range (1 2); } }',
  );
  expect([title, sliders.map(({ name }) => name)]).toEqual(['A', ['good']]);
  expect(problems).toMatchObject([{ severity: 'warning', source: { line: 2 } }]);
});

test('notes from a newer release are refused by name', () => {
  expect(notesFrom('version 2; title "A";').problems[0].message).toMatch(/newer/);
});
