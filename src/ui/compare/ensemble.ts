import { createStore } from 'zustand';
import type { CaseFiles } from '../../foam/caseFiles';
import type { BackendChoice } from '../../simulation/types';
import { SECONDS_PER_RUN } from '../../simulation/worker/pace';
import { type Drivable, Run, type RunState } from '../state/run';

const FRAME_MS = 60;

interface EnsembleState extends Pick<RunState, 'phase' | 'time' | 'steady'> {
  readonly runs: readonly Run[];
}

const isUnderWay = ({ state }: Run): boolean => state.phase === 'paused';
const lastStep = ({ state }: Run): number => state.history.at(-1)?.deltaT ?? 0;
const timeOf = ({ state }: Run): number => state.time;

/** Several runs, each in its own worker, that keep to one simulated time. */
export class Ensemble implements Drivable {
  readonly store = createStore<EnsembleState>(() => ({ phase: 'empty', time: 0, steady: false, runs: [] }));
  /** Simulated time for each second, if the case gives it. `Infinity` is flat out. */
  rate: number | undefined;
  /** Looks at the runs while they all stand at one time. It gives the milliseconds until it should look again. */
  private readonly observe: (runs: readonly Run[]) => Promise<number>;
  private cases: readonly CaseFiles[] = [];
  private backend: BackendChoice = 'auto';
  private queue = Promise.resolve();
  /** Goes up with each command, which ends the running that an earlier one began. */
  private epoch = 0;
  private nextLookAt = 0;
  /** What was last asked for, which the runs may not have come to yet. */
  private isPaused = false;

  constructor(observe: Ensemble['observe']) {
    this.observe = observe;
  }

  private get runs(): readonly Run[] {
    return this.store.getState().runs;
  }

  /** Starts a run for each case from its beginning. */
  open(cases: readonly CaseFiles[], backend: BackendChoice): Promise<void> {
    [this.cases, this.backend, this.isPaused] = [cases, backend, false];
    for (const run of this.runs) run.dispose();
    this.store.setState({ phase: 'empty', runs: cases.map(() => new Run()) });
    return this.command(async (isCurrent) => {
      await this.load();
      await this.runOn(isCurrent);
    });
  }

  start(): Promise<void> {
    this.isPaused = false;
    return this.command(async (isCurrent) => {
      if (!this.runs.some(isUnderWay)) await this.load();
      await this.runOn(isCurrent);
    });
  }

  pause(): Promise<void> {
    this.isPaused = true;
    return this.command(() => this.rest());
  }

  step(): Promise<void> {
    this.isPaused = true;
    return this.command(async () => {
      await this.advance(0);
      await this.rest();
    });
  }

  reset(): Promise<void> {
    const wasRunning = !this.isPaused && this.store.getState().phase === 'running';
    return this.command(async (isCurrent) => {
      await this.load();
      await (wasRunning ? this.runOn(isCurrent) : this.rest());
    });
  }

  /** Has the runs looked at again, as when another field is chosen. */
  refresh(): void {
    this.nextLookAt = 0;
    this.queue = this.queue.then(() => this.look());
  }

  dispose(): void {
    this.epoch++;
    for (const run of this.runs) run.dispose();
    this.store.setState({ phase: 'empty', runs: [] });
  }

  private command(work: (isCurrent: () => boolean) => Promise<void>): Promise<void> {
    const epoch = ++this.epoch;
    const isCurrent = (): boolean => epoch === this.epoch;
    this.queue = this.queue.then(() => work(isCurrent));
    return this.queue;
  }

  private async load(): Promise<void> {
    await Promise.all(this.runs.map((run, k) => run.open(this.cases[k], { start: false, backend: this.backend })));
    this.nextLookAt = 0;
  }

  private async runOn(isCurrent: () => boolean): Promise<void> {
    while (isCurrent() && this.runs.some(isUnderWay)) {
      this.publish('running');
      const frame = new Promise((resolve) => setTimeout(resolve, this.rate === Infinity ? 0 : FRAME_MS));
      await this.advance(this.stride());
      if (performance.now() >= this.nextLookAt) await this.look();
      await frame;
    }
    if (isCurrent()) await this.rest();
  }

  /** The simulated time of a frame. Flat out, the runs meet a hundred times on their way. */
  private stride(): number {
    const duration = Math.max(...this.runs.map(({ state }) => state.endTime - state.startTime));
    return this.rate === Infinity ? duration / 100 : ((this.rate ?? duration / SECONDS_PER_RUN) * FRAME_MS) / 1000;
  }

  /** The run with the longest step leads by `stride`, and one step at least. The others then come up to it. */
  private async advance(stride: number): Promise<void> {
    const going = this.runs.filter(isUnderWay).toSorted((a, b) => lastStep(b) - lastStep(a));
    if (going.length === 0) return;
    const reach = async (run: Run, time: number): Promise<void> => {
      do await run.advanceTowards(time);
      while (isUnderWay(run) && timeOf(run) + lastStep(run) / 2 < time);
    };
    const longest = lastStep(going[0]);
    const steps = longest > 0 ? Math.max(1, Math.round(stride / longest)) : 0;
    // Until the lengths of the steps are known, each run takes one.
    if (steps === 0) await Promise.all(going.map((run) => run.step()));
    const target = Math.max(...going.map(timeOf)) + steps * longest;
    await Promise.all(going.map((run) => reach(run, target)));
  }

  private async look(): Promise<void> {
    this.nextLookAt = (await this.observe(this.runs)) + performance.now();
  }

  private async rest(): Promise<void> {
    await this.look();
    this.publish(this.runs.some(isUnderWay) ? 'paused' : 'finished');
  }

  private publish(phase: RunState['phase']): void {
    const loaded = this.runs.filter(({ state }) => state.phase !== 'empty');
    if (loaded.length === 0) this.store.setState({ phase: 'empty' });
    else this.store.setState({ phase, time: Math.max(...loaded.map(timeOf)), steady: loaded[0].state.steady });
  }
}
