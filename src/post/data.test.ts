import fc from 'fast-check';
import { expect, test } from 'vitest';
import { viewOfCase } from './caseView';
import { formatCsv, plotCsv } from './csv';
import { oscillationOf, TimeSeries } from './timeSeries';
import { checkedView, DEFAULT_VIEW, viewChanges } from './viewSettings';

const viewOf = (text: string) => viewOfCase(new Map([['system/frothDict', `view\n{\n${text}\n}`]]));

test('a case names its opening view', () => {
  const { view, panel, problems } =
    viewOf(`field "curl(U)"; component z; range (-5 5); meshLines on; mirror (down); panel plots;
    slices (x 0.25); lines ((0 0 0) (1 2 0)); camera { centre (1 2 3); size 4; }`);
  expect([panel, problems]).toEqual(['plots', []]);
  expect(viewChanges(view)).toEqual({
    field: 'curl(U)',
    component: 'z',
    range: [-5, 5],
    meshLines: true,
    mirror: ['down'],
    slices: [{ axis: 0, at: 0.25 }],
    lines: [{ start: [0, 0, 0], end: [1, 2, 0] }],
    camera: { centre: [1, 2, 3], size: 4, yaw: 0, pitch: 0 },
  });
  expect(checkedView(JSON.parse(JSON.stringify(view)))).toEqual(view);
});

test('a bad view setting is a warning at its line, and the others are kept', () => {
  const { view, problems } = viewOf('meshlines on;\nlevels 9000;\narrows on;');
  expect(viewChanges(view)).toEqual({ arrows: true });
  expect(problems).toMatchObject([
    { severity: 'warning', source: { line: 3 }, remedy: "Did you mean 'meshLines'?" },
    { severity: 'warning', source: { line: 4 } },
  ]);
});

test('settings from a link keep only what is sound', () => {
  const data = {
    arrows: 1,
    density: 1e9,
    range: [2, 1],
    probes: [[0, 0]],
    camera: { size: 0 },
    seeds: Array(65).fill([0, 0, 0]),
    other: 1,
    log: true,
  };
  expect(checkedView(data)).toEqual({ log: true });
  const anySettings = fc.dictionary(fc.constantFrom(...Object.keys(DEFAULT_VIEW)), fc.jsonValue());
  fc.assert(
    fc.property(anySettings, (settings) => {
      const checked = checkedView(settings);
      expect(checkedView(JSON.parse(JSON.stringify(checked)))).toEqual(JSON.parse(JSON.stringify(checked)));
    }),
    { seed: 1 },
  );
});

test('a plot’s CSV has one row for each x, and names stay text', () => {
  const curves = [
    { label: 'Ux', x: [0, 0.1 + 0.2, 2], y: [-1, NaN, 3] },
    { label: 'Ghia, 1982', x: [1, 2], y: [5, 6] },
  ];
  expect(
    plotCsv({ title: '', x: { label: 'y', unit: 'm' }, y: { label: 'Ux', unit: 'm/s' }, curves }).split('\r\n'),
  ).toEqual(['y (m),Ux (m/s),"Ghia, 1982 (m/s)"', '0,-1,', '0.3,,', '1,,5', '2,3,6', '']);
  expect(formatCsv([['=1+1', '@a', 'say "so"', -2]])).toBe(`'=1+1,'@a,"say ""so""",-2\r\n`);
});

test('a long history stays bounded, keeps its whole span, and still gives its frequency', () => {
  const series = new TimeSeries();
  for (let step = 0; step <= 100_000; step++)
    series.add(step / 100, { Cl: Math.sin(2 * Math.PI * 3.03 * (step / 100)) });
  const curve = series.curve('Cl');
  expect(curve.x.length).toBeLessThanOrEqual(4000);
  expect(curve.x[0]).toBe(0);
  expect(Math.max(...curve.x.slice(1).map((time, i) => time - curve.x[i]))).toBeLessThan(3);
  expect(oscillationOf(curve).frequency).toBeCloseTo(3.03, 3);
});

test.each([
  ['settling', (t: number) => 1 - Math.exp(-t)],
  ['round-off', (t: number) => 1 + 1e-9 * Math.sin(9 * t)],
  ['a swing that has stopped', (t: number) => (t < 6 ? Math.sin(9 * t) : 0)],
])('%s has no frequency', (_, signal) => {
  const x = Array.from({ length: 1000 }, (_, i) => i / 100);
  expect(oscillationOf({ label: '', x, y: x.map(signal) })).toBeUndefined();
});
