import type { CaseFiles } from '../../foam/caseFiles';
import type { BackendChoice, Simulation, SimulationOptions, StepReport } from '../types';
import { captureFlow, type FormerFlow, hasOtherMesh } from './formerFlow';
import { Pace, rest } from './pace';
import { Playback } from './playback';
import { type Activity, problemsOf, type SessionEvent, type TaskContext } from './protocol';

type TaskModule = Record<string, ((context: TaskContext, ...args: unknown[]) => unknown) | undefined>;

export interface SessionParts {
  create(files: CaseFiles, options: SimulationOptions): Promise<Simulation>;
  loadTasks(name: string): Promise<unknown>;
  send(event: SessionEvent): void;
}

/** The page hears of a running flow no more often than this. Its drawing takes time from one that is flat out. */
const EVENT_INTERVAL_MS = { paced: 16, flatOut: 200 };
const REPLAY_FRAME_MS = 50;
const LONGEST_BURST_MS = 80;

/** Runs one case in a worker. Every call takes its turn between two steps. */
export class Session {
  private readonly parts: SessionParts;
  private readonly pace = new Pace();
  private readonly modules = new Map<string, TaskModule>();
  private playback: Playback | undefined;
  private former: FormerFlow | undefined;
  private generation = 0;
  private backend: BackendChoice = 'auto';
  private activity: Activity = 'paused';
  private queue: Promise<unknown> = Promise.resolve();
  private looping = false;
  private reports: StepReport[] = [];
  private lastEventAt = 0;

  constructor(parts: SessionParts) {
    this.parts = parts;
  }

  /** Starts from the beginning, paused. If the files are at fault, the present simulation stays. */
  load(files: CaseFiles, backend: BackendChoice): Promise<void> {
    return this.inTurn(() => this.replace(files, backend, 'paused'));
  }

  unload(): Promise<void> {
    return this.inTurn(() => {
      this.playback?.simulation.dispose();
      this.playback = this.former = undefined;
      this.activity = 'paused';
    });
  }

  /** Takes edited files. A run that had come to its end goes on, so that the change can be seen. */
  update(files: CaseFiles): Promise<'live' | 'restart'> {
    return this.inTurn(async () => {
      const outcome = await this.current.simulation.update(files);
      const next = this.activity === 'paused' || this.activity === 'replaying' ? 'paused' : 'running';
      if (outcome === 'restart') {
        await this.replace(files, this.backend, next, true);
      } else {
        this.current.extend();
        this.setActivity(next, this.setup());
      }
      return outcome;
    });
  }

  run(): Promise<void> {
    return this.inTurn(() => {
      this.current.extend();
      this.setActivity('running');
    });
  }

  pause(): Promise<void> {
    return this.inTurn(async () => {
      if (this.activity !== 'running' && this.activity !== 'replaying') return;
      await this.current.storeNewest();
      this.setActivity('paused');
    });
  }

  step(): Promise<void> {
    return this.inTurn(async () => {
      this.activity = 'paused';
      await this.advance();
      this.publish();
    });
  }

  /** Takes steps until the next would end further from `time` than the last, or until the page should hear of them. */
  advanceTowards(time: number): Promise<void> {
    return this.inTurn(async () => {
      const until = performance.now() + LONGEST_BURST_MS;
      const { simulation } = this.current;
      while (
        this.activity === 'paused' &&
        simulation.time + this.current.deltaT / 2 < time &&
        performance.now() < until
      )
        await this.advance();
      this.publish();
    });
  }

  /** Shows the stored state nearest to `time`. Running then goes on from there. */
  seek(time: number): Promise<void> {
    return this.inTurn(async () => {
      await this.rewind(time);
      this.setActivity('paused');
    });
  }

  /** Plays the stored states from the one shown, or from the first if that is the last. */
  replay(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.current.timeline.after(this.current.step)) await this.rewind(this.current.timeline.times[0]);
      this.setActivity('replaying');
    });
  }

  setPace(speed: number, rate: number | undefined): void {
    Object.assign(this.pace, { speed, rate });
    this.pace.start(performance.now());
  }

  switchBackend(choice: BackendChoice): Promise<void> {
    return this.inTurn(async () => {
      await this.current.simulation.switchBackend(choice);
      this.backend = choice;
      this.publish(this.setup());
    });
  }

  async task(moduleName: string, name: string, args: unknown[]): Promise<unknown> {
    const module = this.modules.get(moduleName) ?? ((await this.parts.loadTasks(moduleName)) as TaskModule);
    this.modules.set(moduleName, module);
    const task = module[name];
    if (!task) throw new Error(`The task module '${moduleName}' has no '${name}'.`);
    return this.inTurn(() => task(this.context(), ...args));
  }

  private get current(): Playback {
    if (!this.playback) throw new Error('No case has been loaded.');
    return this.playback;
  }

  private context(): TaskContext {
    const session = this;
    return {
      get simulation() {
        return session.current.simulation;
      },
      get checkpoints() {
        return session.current.timeline.checkpoints;
      },
      generation: this.generation,
      takeFormerFlow: () => {
        const { former } = this;
        this.former = undefined;
        return former;
      },
      changed: () => this.publish(this.setup()),
    };
  }

  private inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** During a series of remeshes, the flow worth keeping is the one from before the first. */
  private async bestFlow(): Promise<FormerFlow | undefined> {
    const { simulation, step, startTime } = this.current;
    const isBetter = simulation.time > startTime && step >= (this.former?.steps ?? 0);
    return isBetter ? captureFlow(simulation, step) : this.former;
  }

  private async replace(files: CaseFiles, backend: BackendChoice, activity: Activity, isEdit = false): Promise<void> {
    const former = isEdit ? await this.bestFlow() : undefined;
    const onProgress = (stage: string): void => this.parts.send({ stage });
    onProgress('Reading the case');
    const next = new Playback(await this.parts.create(files, { backend, onProgress }));
    await next.store(true);
    // Results that came with the case are no longer its results once it has been edited.
    if (!isEdit) await next.addStoredTimes(onProgress);
    this.playback?.simulation.dispose();
    this.playback = next;
    this.former = former && hasOtherMesh(former, next.simulation) ? former : undefined;
    this.backend = backend;
    this.reports = [];
    this.setActivity(activity, { ...this.setup(), generation: ++this.generation });
  }

  private async rewind(time: number): Promise<void> {
    await this.current.storeNewest();
    const checkpoint = this.current.timeline.nearest(time);
    if (checkpoint) await this.current.show(checkpoint);
  }

  private setActivity(activity: Activity, event?: SessionEvent): void {
    this.activity = activity;
    this.publish(event);
    if (!this.looping) void this.loop();
  }

  private async loop(): Promise<void> {
    this.looping = true;
    this.pace.start(performance.now());
    while (this.activity === 'running' || this.activity === 'replaying')
      await rest(await this.inTurn(() => this.tick()));
    this.looping = false;
  }

  /** Takes one step or replays one frame, and returns how long to rest. */
  private async tick(): Promise<number> {
    if (this.activity === 'replaying') {
      const next = this.current.timeline.after(this.current.step);
      if (next) await this.current.show(next).catch((error) => this.stop(error));
      else this.activity = 'paused';
      this.publish();
      return REPLAY_FRAME_MS / Math.min(this.pace.speed, 4);
    }
    if (this.activity !== 'running') return 0;
    const deltaT = await this.advance();
    const now = performance.now();
    const delay = this.pace.delay(deltaT, this.current.duration, now);
    const interval = EVENT_INTERVAL_MS[this.pace.speed === Infinity ? 'flatOut' : 'paced'];
    if (this.activity !== 'running' || now + delay - this.lastEventAt >= interval) this.publish();
    return delay;
  }

  /** Returns the time step taken. */
  private async advance(): Promise<number> {
    try {
      const { report, end } = await this.current.advance();
      this.reports.push(report);
      for (const module of this.modules.values()) await module.afterStep?.(this.context(), report);
      if (end) {
        await this.current.storeNewest();
        this.activity = end;
      }
      if (report.notices.length > 0) this.publish(this.setup());
      return report.deltaT;
    } catch (error) {
      this.stop(error);
      return 0;
    }
  }

  private stop(error: unknown): void {
    this.setActivity('stopped', { failure: problemsOf(error) });
  }

  private setup(): SessionEvent {
    const { application, backend, fields, steady, mesh, endTime } = this.current.simulation;
    const problems = [...this.current.simulation.problems, ...this.current.problems];
    const sizes = { cellCount: mesh.cellCount, startTime: this.current.startTime, endTime };
    return { setup: { application, backend, fields, steady, problems, ...sizes, canCarry: this.former !== undefined } };
  }

  private publish(event?: SessionEvent): void {
    const { simulation, step, timeline } = this.current;
    this.lastEventAt = performance.now();
    this.parts.send({
      ...event,
      activity: this.activity,
      clock: { time: simulation.time, step },
      reports: this.reports.splice(0),
      timeline: { times: timeline.times, bytes: timeline.bytes },
    });
  }
}
