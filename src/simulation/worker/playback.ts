import type { Problem } from '../../foam/problem';
import type { Checkpoint, Simulation, StepReport } from '../types';
import { type Activity, problemsOf } from './protocol';
import { Timeline } from './timeline';

const FRAME_INTERVAL_MS = 60;
/** Storing frames may take one part in this many of the running time. */
const FRAME_COST_RATIO = 30;

/** One simulation's place in time: how far it should run, and the states that it can go back to. */
export class Playback {
  readonly simulation: Simulation;
  readonly timeline = new Timeline();
  readonly startTime: number;
  /** Why some stored results could not be read. */
  readonly problems: Problem[] = [];
  step = 0;
  /** The length of the last step. */
  deltaT = 0;
  private newestStep = 0;
  private storedStep = -1;
  private nextFrameAt = 0;
  /** Where a run that was sent on past its end time stops. */
  private horizon = -Infinity;

  constructor(simulation: Simulation) {
    this.simulation = simulation;
    this.startTime = simulation.time;
  }

  get duration(): number {
    return this.simulation.endTime - this.startTime;
  }

  /** Lets a run that has reached its end go on for as long again. */
  extend(): void {
    if (this.simulation.status !== 'running') this.horizon = this.simulation.time + this.duration;
  }

  /** Takes a step, forgetting any future that was stored. `end` says why it should be the last. */
  async advance(): Promise<{ report: StepReport; end?: Activity }> {
    const { simulation } = this;
    const before = simulation.time;
    if (this.step < this.newestStep) {
      this.timeline.dropAfter(this.step);
      this.storedStep = this.newestStep = this.step;
    }
    const report = await simulation.step().catch(async (error) => {
      // A run that diverges goes back to its last good state, which becomes the end of the timeline.
      if (simulation.status === 'diverged') await this.store(true);
      throw error;
    });
    this.newestStep = this.step = report.step;
    this.deltaT = report.deltaT;
    if (report.write || performance.now() >= this.nextFrameAt) await this.store(report.write);
    if (simulation.status === 'converged') return { report, end: 'converged' };
    const goesOn = simulation.time > before && simulation.time + report.deltaT / 2 < this.horizon;
    return { report, end: simulation.status === 'running' || goesOn ? undefined : 'finished' };
  }

  async store(written: boolean): Promise<void> {
    const start = performance.now();
    const checkpoint = await this.simulation.checkpoint();
    this.timeline.add(checkpoint, written);
    this.storedStep = this.newestStep = this.step = checkpoint.step;
    const now = performance.now();
    this.nextFrameAt = now + Math.max(FRAME_INTERVAL_MS, (now - start) * FRAME_COST_RATIO);
  }

  /** Puts the time folders that came with the case on the timeline, and shows the latest. */
  async addStoredTimes(onProgress: (stage: string) => void): Promise<void> {
    const { simulation, startTime } = this;
    const others = simulation.storedTimes.filter((name) => Number(name) !== startTime);
    if (others.length === 0) return;
    const stride = Math.ceil(others.length / this.timeline.room);
    const chosen = others.filter((_, index) => (others.length - 1 - index) % stride === 0);
    const add = async (name: string): Promise<void> => {
      onProgress(`Reading the results at ${name}`);
      try {
        await simulation.load(name);
        await this.store(true);
      } catch (error) {
        const [problem] = problemsOf(error);
        this.problems.push({
          ...problem,
          severity: 'warning',
          message: `The results at ${name} are left out. ${problem.message}`,
        });
      }
    };
    const start = await simulation.checkpoint();
    for (const name of chosen.filter((time) => Number(time) < startTime)) await add(name);
    await this.show(start);
    await this.store(true);
    for (const name of chosen.filter((time) => Number(time) > startTime)) await add(name);
  }

  /** Keeps the newest state, so that looking back loses nothing. */
  async storeNewest(): Promise<void> {
    if (this.step === this.newestStep && this.storedStep !== this.step) await this.store(false);
  }

  async show(checkpoint: Checkpoint): Promise<void> {
    await this.simulation.restore(checkpoint);
    this.step = checkpoint.step;
    this.horizon = -Infinity;
  }
}
