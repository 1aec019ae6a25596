import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { BackendKind } from '../src/backend/backend';
import { withSettings } from '../src/edit/choices';
import { findEntry, numbersOf, type Place } from '../src/edit/entries';
import { readNotes } from '../src/edit/notes';
import type { CaseFiles } from '../src/foam/caseFiles';
import { FoamCase } from '../src/foam/foamCase';
import { loadMesh } from '../src/mesh/loadMesh';
import { viewOfCase } from '../src/post/caseView';
import { Comparer } from '../src/post/references/references';
import { builtIn } from '../src/share/testing/cases';
import { applications } from '../src/simulation/applications';
import { BUILT_IN, withSimulation } from './testing/builtInRuns';
import {
  difference,
  LIMITS,
  SHORT_RUNS,
  STOPS,
  type StoredRun,
  shortRun,
  sketch,
  storedFile,
} from './testing/shortRuns';

const cases = new Map(await Promise.all(BUILT_IN.map(async (name) => [name, await builtIn(name)] as const)));
const applicationOf = (name: string) => new FoamCase(cases.get(name) as CaseFiles).application().name;
const OPENFOAM_SOLVERS = applications.all.map(({ keyword }) => keyword).filter((name) => name !== 'typedEquations');

async function compareWithStored(name: string, backend: BackendKind, stops: number) {
  const stored: StoredRun = JSON.parse(readFileSync(storedFile(name), 'utf8'));
  await withSimulation(await shortRun(name), backend, async (simulation) => {
    expect(simulation.problems).toEqual([]);
    let steps = 0;
    for (const [stop, fields] of stored.slice(0, stops).entries()) {
      for (; steps < STOPS[stop] && simulation.status === 'running'; steps++) await simulation.step();
      for (const field of SHORT_RUNS[name].fields) {
        const ours = sketch((await simulation.read(field)).internal);
        const off = difference(ours, fields[field].sketch, fields[field].variation);
        expect.soft(off, `${field} after ${steps} steps`).toBeLessThan(LIMITS[backend]);
      }
    }
    expect((await new Comparer().compare(simulation)).problems).toEqual([]);
  });
}

describe('the built-in cases give the results stored from OpenFOAM', () => {
  const names = Object.keys(SHORT_RUNS);
  it.each(names)('%s on the CPU', (name) => compareWithStored(name, 'cpu', STOPS.length));
  it.each(names.filter((name) => SHORT_RUNS[name].onGpu))('%s on the GPU', (name) => compareWithStored(name, 'gpu', 1));

  it('leaves out no case that OpenFOAM can run, and no solver', () => {
    expect(names.toSorted()).toEqual(BUILT_IN.filter((name) => OPENFOAM_SOLVERS.includes(applicationOf(name))));
    expect(new Set(names.map(applicationOf))).toEqual(new Set(OPENFOAM_SOLVERS));
  });
});

describe.each([...cases])('the notes of %s', (_, files) => {
  const notes = readNotes(files);
  const textAt = (place: Place) => findEntry(files, place)?.text;

  it('are sound, and say what to look for', () => {
    expect([...notes.problems, ...viewOfCase(files).problems]).toEqual([]);
    for (const text of [notes.title, notes.group, notes.summary, notes.paragraphs[0]]) expect(text).toBeTruthy();
  });

  it('count the cells of each mesh that they offer rightly', () => {
    for (const { label, settings } of notes.choices.flatMap(({ options }) => options)) {
      const stated = /([\d,]+) cells/.exec(label)?.[1];
      if (stated)
        expect(loadMesh(new FoamCase(withSettings(files, settings))).mesh.cellCount.toLocaleString('en')).toBe(stated);
    }
  });

  it('start each slider within its range, and each choice on one of its options', () => {
    for (const { places, components, range } of notes.sliders) {
      for (const place of places) {
        const value = numbersOf(findEntry(files, place)).at(components[0])?.value;
        expect(value, place.path.join('/')).toBeGreaterThanOrEqual(range[0]);
        expect(value, place.path.join('/')).toBeLessThanOrEqual(range[1]);
      }
    }
    for (const { name, options } of notes.choices) {
      const isSet = ({ place, value }: { place: Place; value: string }) => textAt(place) === value;
      expect(
        options.filter(({ settings }) => settings.every(isSet)),
        name,
      ).toHaveLength(1);
      for (const { place } of options.flatMap(({ settings }) => settings)) expect(textAt(place), name).toBeDefined();
    }
  });
});
