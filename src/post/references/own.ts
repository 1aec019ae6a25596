import { fail } from '../../foam/problem';
import type { Exact, Profile } from '../profile';
import { readCells, unitOf } from '../quantity';
import { sampleAt } from '../sample';
import { parameter, type ReferenceType, type Setting } from './reference';

const QUANTITY = [
  parameter('field', 'word', 'The field.'),
  parameter('component', 'word', 'The component to plot.', 'the magnitude'),
];

const profileOf = ({ entries }: Setting, line: Pick<Profile, 'start' | 'end'>): Profile => ({
  title: entries.word('title', entries.name),
  field: entries.word('field'),
  component: entries.word('component', ''),
  ...line,
});

export const formula: ReferenceType = {
  keyword: 'formula',
  help: 'An exact solution of your own.',
  parameters: [
    ...QUANTITY,
    parameter('value', 'formula', 'An expression of the typed language, in quotes.'),
    parameter('start', 'vector', 'With `end`, the line to plot along.', 'the middle line along x'),
  ],
  async make(setting) {
    const { flow, domain, entries } = setting;
    const name = entries.word('field');
    const [field, wanted] = [await readCells(flow, name), await readCells(flow, entries.word('value'))];
    if (wanted.type !== field.type)
      fail(`${name} is a ${field.type}, but its formula gives a ${wanted.type}.`, entries.get('value').source);
    const exact: Exact = (point) => sampleAt(domain, wanted, point) ?? [NaN];
    const line = entries.has('start')
      ? { start: entries.vector('start'), end: entries.vector('end') }
      : setting.span(setting.x);
    return {
      exact: { [name]: exact },
      profiles: [profileOf(setting, line)],
      async compare() {
        const { rms, largest } = setting.errors(field, exact);
        const unit = unitOf(field);
        return {
          readouts: [
            { label: `RMS error in ${name}`, value: rms, unit },
            { label: `Largest error in ${name}`, value: largest, unit },
          ],
        };
      },
    };
  },
};

export const table: ReferenceType = {
  keyword: 'table',
  help: 'Measured or published values of your own, along a line.',
  parameters: [
    ...QUANTITY,
    parameter('source', 'word', 'Whose values they are.'),
    parameter('values', 'word', 'A list of points, each followed by its value.'),
  ],
  async make(setting) {
    const { entries } = setting;
    const rows = entries
      .get('values')
      .as((list) => list.list().all((row) => ({ point: row.vector(), value: row.scalar() })));
    if (rows.length < 2) fail('A table needs two points at least.', entries.get('values').source);
    const profile = profileOf(setting, { start: rows[0].point, end: rows[rows.length - 1].point });
    const data = {
      source: entries.word('source'),
      points: rows.map(({ point }) => point),
      values: rows.map(({ value }) => value),
    };
    return { profiles: [profile], published: [{ field: profile.field, component: profile.component, ...data }] };
  },
};
