import { FoamCase } from '../foam/foamCase';
import type { FunctionObjects } from '../post/functions/functionObjects';
import { formatLabelled } from '../simulation/log';
import type { Simulation, StepReport } from '../simulation/types';
import type { Output } from './output';
import type { Bookmark } from './resume';
import { terminal } from './terminal';

/** Writes what a run gives: its time folders, as `purgeWrite` allows, and what its function objects measure. */
export class Results {
  readonly output: Output;
  private readonly simulation: Simulation;
  private readonly bookmark: Bookmark;
  private readonly startName: string;
  private readonly foldersToKeep: number;
  private readonly written: string[] = [];
  private functions?: FunctionObjects;

  private constructor(simulation: Simulation, output: Output, bookmark: Bookmark, purgeWrite: number) {
    this.simulation = simulation;
    this.output = output;
    this.bookmark = bookmark;
    this.startName = simulation.timeName;
    this.foldersToKeep = purgeWrite > 0 ? purgeWrite : Infinity;
  }

  /** `writesStart`: the start folder is a copy, so that it may take the fields that `setFieldsDict` gave. */
  static async open(
    simulation: Simulation,
    output: Output,
    bookmark: Bookmark,
    { writesStart }: { writesStart: boolean },
  ): Promise<Results> {
    const foamCase = new FoamCase(simulation.files);
    const results = new Results(
      simulation,
      output,
      bookmark,
      foamCase.dictionary('controlDict').integer('purgeWrite', 0),
    );
    if (writesStart && foamCase.pathOf('setFieldsDict')) await results.write();
    if (foamCase.dictionary('controlDict').has('functions') || foamCase.pathOf('system/functions')) {
      results.functions = new (await import('../post/functions/functionObjects')).FunctionObjects(simulation);
      for (const problem of results.functions.problems) terminal.warn(formatLabelled(problem));
    }
    return results;
  }

  async afterStep(report: StepReport): Promise<void> {
    for (const { path, text, append } of (await this.functions?.afterStep(this.simulation, report)) ?? []) {
      if (append) this.output.append(path, text);
      else this.output.write([[path, text]]);
    }
    if (report.write) await this.write();
  }

  async write(): Promise<void> {
    const { output, written } = this;
    const { timeName } = this.simulation;
    const isStart = timeName === this.startName;
    await output.replace(timeName, this.simulation.timeFiles(), () => isStart);
    if (isStart || written.includes(timeName)) return;
    written.push(timeName);
    this.bookmark.set(timeName);
    while (written.length > this.foldersToKeep) output.discard(written.shift() as string);
  }

  async close(): Promise<void> {
    this.bookmark.clear();
    const { time, timeName } = this.simulation;
    const warn = (message: string, remedy: string): void =>
      terminal.warn(formatLabelled({ severity: 'warning', message, remedy }));
    const times = this.output.times();
    const later = times.filter((name) => name !== timeName && Number(name) > time);
    if (later.length > 0)
      warn(`The folders from ${later[0]} on are left from an earlier run.`, 'Delete them if you no longer need them.');
    if (timeName !== this.startName && this.written.length === 0)
      warn('No time folder was written.', 'Lower writeInterval in system/controlDict.');
  }
}
