// The files of a time folder.
import { fieldContent, type PatchOutput } from '../foam/fieldFile';
import { foamHeader } from '../foam/header';
import type { Content } from '../foam/textBuffer';
import { type StoredField, VolField } from '../fv';
import { CONSTRAINT_TYPES } from '../mesh/patchTypes';
import type { Patch } from '../mesh/polyMesh';
import type { Clock } from './clock';
import type { Engine } from './engine';
import type { FieldValues } from './types';

/** OpenFOAM writes no value for these. */
const VALUELESS = ['zeroGradient', 'noSlip', 'slip'];

function patchOutput(field: StoredField, values: FieldValues, patch: Patch): PatchOutput {
  const { mesh } = field.region;
  const { name, type, start, size } = patch;
  const [first, width] = [start - mesh.host.poly.neighbour.length, field.variables.length];
  const value = values.boundary.subarray(first * width, (first + size) * width);
  if (CONSTRAINT_TYPES.includes(type)) {
    const hasValue = field.location === 'face';
    return {
      name,
      settings: { type },
      values: hasValue ? { value: type === 'empty' ? value.subarray(0, 0) : value } : {},
    };
  }
  const condition =
    field instanceof VolField ? field.conditions[mesh.patches.findIndex((one) => one.patch === patch)] : undefined;
  const settings = condition?.dictionary ?? { type: condition?.type ?? 'calculated' };
  return { name, settings, values: VALUELESS.includes(condition?.type ?? '') ? {} : { value } };
}

export async function* timeFiles(engine: Engine, clock: Clock): AsyncGenerator<[string, Content]> {
  const { stored, mesh } = engine.model.region;
  for (const field of [...stored.values()].filter(({ written }) => written)) {
    const values = await engine.read(field.key);
    const patches = mesh.host.poly.patches.map((patch) => patchOutput(field, values, patch));
    yield [field.key, fieldContent({ ...values, patches }, clock.controls.writePrecision)];
  }
  const { time, step, deltaT } = clock.state;
  const entries = { value: time, name: `"${clock.timeName}"`, index: step, deltaT, deltaT0: deltaT };
  const lines = Object.entries(entries).map(([key, value]) => `${key.padEnd(16)}${value};\n`);
  if (step > 0) yield ['uniform/time', `${foamHeader('dictionary', 'time')}\n${lines.join('')}`];
}
