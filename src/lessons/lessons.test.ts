import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadNodeGpu } from '../cli/nodeGpu';
import { readNotes } from '../edit/notes';
import { formatProblem } from '../foam/problem';
import { Comparer } from '../post/references/references';
import { builtIn } from '../share/testing/cases';
import { createSimulation } from '../simulation/simulation';
import { failuresOf } from './checks';
import { COURSE } from './course';
import FIXTURE from './fixtures/lesson-v1.md?raw';
import STORED from './fixtures/progress-v1.json';
import { measuredBefore, NO_PROGRESS, restoreProgress, stepsDone } from './progress';
import { readLesson } from './readLesson';
import { reportOf } from './report';
import { afterSteps } from './steps';
import { takeMeasures } from './takeMeasures';
import TEMPLATE from './template.md?raw';

const lesson = readLesson(FIXTURE);
const raw = (text) =>
  text
    .map((token) => token.raw)
    .join('')
    .trim();

describe('version 1', () => {
  it('reads as it always did, with any line ends', () => {
    for (const text of [FIXTURE, `\ufeff${FIXTURE.replaceAll('\n', '\r\n')}`]) {
      const { problems, builtIn, steps } = readLesson(text);
      expect([problems, builtIn, steps.length]).toEqual([[], 'convectionDiffusion', 2]);
      const [step] = steps;
      expect([step.opening, step.task, step.closing].map(raw)).toEqual(['Before.', 'Between.', 'After.']);
      expect(step).toMatchObject({
        prediction: { right: 1 },
        view: { smooth: false },
        panels: ['inspector', 'plots'],
        cell: 2,
        run: 'again',
        use: ['scheme'],
      });
      expect([...step.files]).toEqual([['system/extraDict', 'a 1;\n']]);
    }
  });

  it.each(['cpu', 'gpu'] as const)('measures what a calculation by hand gives, on the %s', async (backend) => {
    const files = afterSteps(await builtIn('convectionDiffusion'), lesson.steps);
    const simulation = await createSimulation(files, {
      backend,
      gpu: backend === 'gpu' ? await loadNodeGpu() : undefined,
    });
    const readouts = async () => (await new Comparer().compare(simulation)).readouts;
    const readings = await takeMeasures(lesson.steps[0].measures, { simulation, flow: simulation, readouts });
    simulation.dispose();
    // The flux is 0.02, and a face's conductance is 0.01, or twice that at an end.
    const expected = {
      least: 0.1,
      most: 0.9,
      middle: 0.5,
      spread: Math.sqrt(0.33),
      inCell: 0.3,
      atPoint: 1,
      aP: 0.04,
      aN: 0,
      b: 0,
      leak: 0,
      Pe: 10,
      U: 1,
      n: 5,
    };
    expect(readings.map(({ name }) => name)).toEqual(Object.keys(expected));
    for (const { name, value } of readings) expect(value, name).toBeCloseTo(expected[name], 6);
  });

  it('restores a student’s progress, and reports it', () => {
    const progress = restoreProgress(STORED);
    expect([stepsDone(lesson, progress), measuredBefore(progress, 1).n]).toEqual([1, 5]);
    expect(reportOf(lesson, progress)).toContain(
      '- Prediction (wrong): Wrong\n- Diagonal: `0.04`\n- Least x: 0.1\n- Passed at try 2.\n\n![Along x](step-1-Along_x.png)',
    );
    expect(restoreProgress({ ...STORED, version: 2 })).toBe(NO_PROGRESS);
  });
});

describe('a check', () => {
  const said = (step, measured, answers) =>
    failuresOf(lesson.steps[step], measured, answers)
      .map(({ message }) => message)
      .join();

  it.each([
    ['0.04', ''],
    ['0.02*2 [m^3/s]', ''],
    ['0.05 − 0.01', ''],
    ['0.0405', 'Add them.'],
    ['-0.04', 'Add them.'],
    ['0,04', 'Use a decimal point.'],
    [' ', 'Type your answer first.'],
    ['// 0.04', 'Write one value.'],
    ['aP', 'Nothing is named aP here.'],
  ])('answers %j with %j', (diagonal, message) => {
    const found = said(0, { n: 5, aP: 0.04 }, { diagonal });
    expect(message ? found.slice(0, message.length) : found).toBe(message);
  });

  it('fails on the wrong run, or on none, whatever the answer', () => {
    expect(said(0, { n: 6, aP: 0.04 }, { diagonal: '0.04' })).toBe('Five cells.');
    expect(said(0, { n: NaN, aP: 0.04 }, { diagonal: '0.04' })).toBe('Five cells.');
    expect(said(0, { n: 5, aP: NaN }, { diagonal: '0.04' })).toMatch(/cannot be measured/);
  });

  it('holds a tensor to its rank, its units and each component', () => {
    const verdicts = ['a*a', 'a & a', 'a*a/1 [s]', 'tensor(1, 2, 2, 3, 4, 4, 2, 4, 4) [m^2]'].map((square) =>
      said(1, { n: 1 }, { square }),
    );
    expect(verdicts).toEqual(['', expect.stringMatching(/wrong rank/), expect.stringMatching(/units/), 'Outer.']);
  });
});

it.each([
  ['version 1;', 'version 2;', /:6: This lesson was written for a newer Froth/],
  ['- [x] Right', '- [ ] Right', /:14: A prediction needs/],
  ['cell 2;', 'cel 2;', /:27: .*\n.*Did you mean 'cell'/],
  ['answer "aP"', 'answer "aQ"', /:51: Nothing is named aQ/],
  ['max "x";', 'max "x"; min "x";', /:35: 'most' must measure one thing/],
  ['system/extraDict', '../extraDict', /:19: A lesson cannot write/],
  ['system/extraDict', 'system/run.sh', /:19: A lesson cannot write/],
  ['After.', '```froth\n```', /:55: A step has one 'froth' block/],
  ['After.', 'x'.repeat(40_000), /Too many characters/],
  ['After.', '> '.repeat(15_000), /too deeply/],
])('names the place of a mistake: %j', (from, to, message) => {
  expect(formatProblem(readLesson(FIXTURE.replace(from, to)).problems[0])).toMatch(message);
});

it('reads or refuses any damaged lesson', () => {
  const piece = fc.constantFrom(
    '',
    '\n',
    '```',
    '$',
    '$$',
    '{',
    '}',
    '"',
    ';',
    '## ',
    '- [x] ',
    '<',
    '|',
    '#include "a"',
  );
  const cuts = fc.array(fc.tuple(fc.nat(FIXTURE.length), fc.nat(9), piece), { minLength: 1, maxLength: 4 });
  const property = fc.property(cuts, (chosen) => {
    const { steps, problems } = readLesson(
      chosen.reduce((text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length), FIXTURE),
    );
    return steps.length + problems.length > 0;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('the template is sound, and the course has twelve lessons', () => {
  expect([readLesson(TEMPLATE).problems, COURSE.length]).toEqual([[], 12]);
});

it.each(COURSE)('$id asks for a prediction in each step, and for a change that it measures', async ({ text }) => {
  const { problems, steps, builtIn: name } = readLesson(text);
  const { sliders, choices } = readNotes(await builtIn(name));
  expect(problems).toEqual([]);
  expect(steps.filter(({ prediction, checks }) => !prediction || checks.length === 0)).toEqual([]);
  expect(steps.some(({ checks }) => checks.some(({ kind }) => kind === 'condition'))).toBe(true);
  expect([...sliders, ...choices].map((control) => control.name)).toEqual(
    expect.arrayContaining(steps.flatMap(({ use }) => use)),
  );
});
