import type { Dictionary } from '../../foam/dictionary';
import { FoamCase } from '../../foam/foamCase';
import { type Problem, ProblemList } from '../../foam/problem';
import { Registry } from '../../foam/registry';
import { formatNumber } from '../../foam/textBuffer';
import { type Flow, frozen } from '../flow';
import type { FunctionType, Measurer } from './functionType';
import { forceCoeffs, forces } from './loads';
import { probes, sets } from './sampling';

export const FUNCTION_TYPES = new Registry<FunctionType>('function object', [probes, forces, forceCoeffs, sets]);

/** The step that has just been taken. */
interface Step {
  readonly step: number;
  readonly time: number;
  readonly deltaT: number;
  readonly write: boolean;
}

interface Run extends Flow {
  readonly timeName: string;
  readonly status: string;
}

export interface FunctionObject extends Measurer {
  readonly name: string;
  isDue(step: Step, isLast: boolean): boolean;
}

/** Text for a file of the case. Without `append` it replaces the file. */
export interface Output {
  readonly path: string;
  readonly text: string;
  readonly append: boolean;
}

const CONTROLS = [
  'timeStep',
  'writeTime',
  'outputTime',
  'runTime',
  'adjustableRunTime',
  'adjustable',
  'onEnd',
  'none',
] as const;

function scheduleOf(entries: Dictionary): FunctionObject['isDue'] {
  const usual = /graph/i.test(entries.word('type')) ? 'writeTime' : 'timeStep';
  const control = entries.choice(['writeControl', 'outputControl'], CONTROLS, usual);
  const interval = entries.scalar(['writeInterval', 'outputInterval'], 1);
  const [first, last] = [
    entries.scalar(['timeStart', 'startTime'], -Infinity),
    entries.scalar(['timeEnd', 'endTime'], Infinity),
  ];
  const every = Math.max(1, Math.round(interval));
  let writes = 0;
  return ({ step, time, deltaT, write }, isLast) => {
    if (time < first - deltaT / 2 || time > last + deltaT / 2 || control === 'none') return false;
    if (control === 'timeStep') return step % every === 0;
    if (control === 'writeTime' || control === 'outputTime') return write && ++writes % every === 0;
    if (control === 'onEnd') return isLast;
    return Math.floor((time + deltaT / 2) / interval) > Math.floor((time - deltaT / 2) / interval);
  };
}

/** A name from a case becomes one plain part of a path. */
const pathPart = (name: string): string => name.replace(/[^\w.,=()+-]|^\./g, '_');

/** The `functions` of a case's controlDict. Any that Froth lacks, or that are at fault, are skipped and named. */
export class FunctionObjects {
  readonly all: readonly FunctionObject[];
  readonly problems: readonly Problem[];
  private readonly startName: string;
  private readonly precision: number;
  private readonly begun = new Set<string>();

  constructor(run: Run) {
    const foamCase = new FoamCase(run.files);
    const control = foamCase.dictionary('controlDict');
    const [faults, notes] = [new ProblemList(), new ProblemList()];
    const make = (name: string, entries: Dictionary): FunctionObject[] => {
      if (!entries.has('type') || !entries.flag('enabled', true)) return [];
      const type = FUNCTION_TYPES.find(entries.word('type'));
      if (type) {
        const measurer = type.make(entries, run, (problem) => notes.add({ ...problem, severity: 'warning' }));
        return [{ ...measurer, name, isDue: scheduleOf(entries) }];
      }
      const message = `Skipped the function object '${name}': Froth has no '${entries.word('type')}'.`;
      notes.add({ severity: 'notice', message, source: entries.source });
      return [];
    };
    const listed = faults.attempt(() => {
      const entry = control.find('functions');
      const named = entry?.dictionary ?? foamCase.optional('system/functions');
      if (named || !entry)
        return named?.entries.map(({ keyword, dictionary }) => ({ name: keyword, entries: dictionary }));
      return entry.as((list) => list.list().all((item) => ({ name: item.word(), entries: item.dictionary() })));
    });
    this.all = (listed ?? []).flatMap(
      ({ name, entries }) => (entries && faults.attempt(() => make(name, entries))) ?? [],
    );
    const skipped = faults.all.map(
      (fault): Problem => ({ ...fault, severity: 'warning', message: `Skipped a function object: ${fault.message}` }),
    );
    this.problems = [...skipped, ...notes.all];
    this.startName = run.timeName;
    this.precision = control.integer('writePrecision', 6);
  }

  /** What OpenFOAM would write under `postProcessing` after this step. */
  async afterStep(run: Run, step: Step): Promise<Output[]> {
    const outputs: Output[] = [];
    const flow = frozen(run);
    for (const item of this.all.filter(({ isDue }) => isDue(step, run.status !== 'running'))) {
      const folder = `postProcessing/${pathPart(item.name)}/${item.isSnapshot ? run.timeName : this.startName}`;
      for (const { file, heading, lines } of (await item.measure(flow)).tables((value) =>
        formatNumber(value, this.precision),
      )) {
        const path = `${folder}/${pathPart(file)}`;
        const append = this.begun.has(path);
        if (!item.isSnapshot) this.begun.add(path);
        outputs.push({ path, append, text: [...(append ? [] : heading), ...lines, ''].join('\n') });
      }
    }
    return outputs;
  }
}
