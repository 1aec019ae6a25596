import type { CaseFiles } from '../../foam/caseFiles';
import type { Dictionary } from '../../foam/dictionary';
import { FoamCase } from '../../foam/foamCase';
import { type Problem, ProblemList } from '../../foam/problem';
import { Registry } from '../../foam/registry';
import { domainOf, memoise } from '../domain';
import { attempt, type Flow, frozen } from '../flow';
import type { Mark, Plot, Readout } from '../plot';
import { profilePlot } from '../profile';
import { TimeSeries } from '../timeSeries';
import { cylinderInChannel, plateHole, potentialCylinder, reattachment } from './bodies';
import { ghia, heatedCavity, taylorGreen } from './cavities';
import { convectionDiffusion, couette, hartmann, poiseuille } from './ducts';
import { formula, table } from './own';
import { type Reference, type ReferenceType, Setting } from './reference';
import { obliqueShock, shockTube } from './shocks';

export const REFERENCES = new Registry<ReferenceType>('reference', [
  ghia,
  potentialCylinder,
  reattachment,
  hartmann,
  poiseuille,
  couette,
  convectionDiffusion,
  taylorGreen,
  cylinderInChannel,
  heatedCavity,
  shockTube,
  obliqueShock,
  plateHole,
  formula,
  table,
]);

export interface Comparison {
  readonly readouts: readonly Readout[];
  readonly plots: readonly Plot[];
  /** Why a reference could not be used, as after its patch is renamed. */
  readonly problems: readonly Problem[];
}

const listedIn = memoise((files: CaseFiles) => {
  const foamCase = new FoamCase(files);
  const problems = new ProblemList();
  const all = problems.attempt(() => foamCase.optional('frothDict')?.optionalDict('references'));
  const read = (name: string): { type: ReferenceType; entries: Dictionary } => {
    const entries = (all as Dictionary).subDict(name);
    return { type: REFERENCES.get(entries.word('type'), entries.get('type').source), entries };
  };
  const listed = (all?.keys ?? []).flatMap((name) => problems.attempt(() => read(name)) ?? []);
  return { foamCase, listed, problems: problems.all };
});

function settingsOf(flow: Flow): { type: ReferenceType; setting: Setting }[] {
  const { foamCase, listed } = listedIn(flow.files);
  return listed.map(({ type, entries }) => ({ type, setting: new Setting(flow, domainOf(flow), foamCase, entries) }));
}

/** The references that a case's frothDict names, for the flow as it is now. */
export async function referencesOf(flow: Flow, problems = new ProblemList()): Promise<Reference[]> {
  const references: Reference[] = [];
  for (const problem of listedIn(flow.files).problems) problems.add(problem);
  for (const { type, setting } of settingsOf(flow)) {
    const reference = await attempt(problems, () => type.make(setting));
    if (reference) references.push(reference);
  }
  return references;
}

/** Holds one run against its case's references. */
export class Comparer {
  private readonly history = new TimeSeries();
  private recordedAt = -Infinity;
  private interval = 0;

  /** Call it after each step if a figure needs the flow's history, as a Strouhal number does. */
  async record(live: Flow): Promise<void> {
    if (live.time > this.recordedAt && live.time < this.recordedAt + this.interval) return;
    const values: Record<string, number> = {};
    [this.recordedAt, this.interval] = [live.time, Infinity];
    for (const { type, setting } of settingsOf(frozen(live))) {
      // `compare` meets the same problems, and reports them.
      const found = await attempt(new ProblemList(), async () => type.record?.(setting));
      Object.assign(values, found?.values);
      if (found) this.interval = Math.min(this.interval, found.interval);
    }
    if (this.interval < Infinity) this.history.add(live.time, values);
    else this.interval = 0;
  }

  async marks(flow: Flow): Promise<Mark[]> {
    const marks: Mark[] = [];
    for (const { type, setting } of settingsOf(flow).filter(({ type }) => type.hasMarks)) {
      const findings = await attempt(new ProblemList(), async () => (await type.make(setting)).compare?.(this.history));
      marks.push(...(findings?.marks ?? []));
    }
    return marks;
  }

  async compare(live: Flow): Promise<Comparison> {
    const flow = frozen(live);
    const problems = new ProblemList();
    const references = await referencesOf(flow, problems);
    const [readouts, plots]: [Readout[], Plot[]] = [[], []];
    for (const reference of references) {
      await attempt(problems, async () => {
        for (const profile of reference.profiles ?? []) plots.push(await profilePlot(flow, profile, references));
        const findings = await reference.compare?.(this.history);
        readouts.push(...(findings?.readouts ?? []));
        plots.push(...(findings?.plots ?? []));
      });
    }
    return { readouts, plots, problems: problems.all.map((problem) => ({ ...problem, severity: 'warning' })) };
  }
}
