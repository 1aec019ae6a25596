import { createContext, useContext } from 'react';
import { create, createStore, type StoreApi, useStore } from 'zustand';
import type { CaseFiles } from '../../foam/caseFiles';
import type { BackendChoice } from '../../simulation/types';
import { CancelledError, WorkerClient } from '../../simulation/worker/client';
import { problemsOf } from '../../simulation/worker/protocol';
import { afterEvent, NO_SIMULATION, type RunState } from './runState';

export type { RunState };

/** One worker, and the page's knowledge of the case that it runs. Its methods report in the store and never reject. */
export class Run {
  readonly store = createStore<RunState>(() => ({
    ...NO_SIMULATION,
    backendChoice: 'auto',
    speed: 1,
    generation: 0,
    revision: 0,
  }));
  readonly client = new WorkerClient((event) => this.store.setState((state) => afterEvent(state, event)));
  /** Whether an edit runs the case again from its start, or holds it there, in place of changing the live flow. */
  onEdit: 'live' | 'again' | 'still' = 'live';
  /** The newest files given, whether or not they worked. */
  private wanted: CaseFiles | undefined;
  private applying: Promise<void> | undefined;
  private wantedTime = 0;
  private seeking: Promise<void> | undefined;
  private rate: number | undefined;

  get state(): RunState {
    return this.store.getState();
  }

  /** Leaves the present case for another, and runs it unless told not to. */
  async open(files: CaseFiles, { start = true, backend = this.state.backendChoice } = {}): Promise<void> {
    if (this.state.stage || this.applying) this.client.terminate();
    this.wanted = files;
    this.store.setState({ ...NO_SIMULATION, backendChoice: backend });
    void this.attempt(() => this.client.call('unload'));
    await this.load(files, start);
  }

  /** Takes edited files: live if it can, else from the start. Edits that pile up are skipped for the newest. */
  apply(files: CaseFiles): Promise<void> {
    this.wanted = files;
    this.applying ??= this.catchUp().finally(() => {
      this.applying = undefined;
    });
    return this.applying;
  }

  /** Waits for the case, and for any edits that are on their way. */
  async settled(): Promise<void> {
    await this.until(({ stage }) => !stage);
    await this.applying;
  }

  until(test: (state: RunState) => boolean): Promise<void> {
    return new Promise((resolve) => {
      const look = (): void => {
        if (!test(this.state)) return;
        unsubscribe();
        resolve();
      };
      const unsubscribe = this.store.subscribe(look);
      look();
    });
  }

  /** Goes back to the start of the last good case. */
  async reset(): Promise<void> {
    const { files, phase, rejection } = this.state;
    const target = files ?? this.wanted;
    if (!target || (await this.load(target, false)) !== 'taken') return;
    if (this.state.time !== this.state.startTime) await this.seek(this.state.startTime);
    if (phase === 'running') await this.start();
    if (files && files !== this.wanted) this.store.setState({ rejection });
  }

  async start(): Promise<void> {
    if (this.state.phase !== 'empty') await this.attempt(() => this.client.call('run'));
  }

  async pause(): Promise<void> {
    await this.attempt(() => this.client.call('pause'));
  }

  async step(): Promise<void> {
    if (this.state.phase !== 'empty') await this.attempt(() => this.client.call('step'));
  }

  /** Steps towards `time` with no regard for the pace, and comes back after a short while even if it is not there. */
  async advanceTowards(time: number): Promise<void> {
    await this.attempt(() => this.client.call('advanceTowards', time));
  }

  async replay(): Promise<void> {
    await this.attempt(() => this.client.call('replay'));
  }

  /** Shows the stored time nearest to `time`. While scrubbing, only the newest wish is served. */
  seek(time: number): Promise<void> {
    this.wantedTime = time;
    this.seeking ??= this.scrub().finally(() => {
      this.seeking = undefined;
    });
    return this.seeking;
  }

  /** `speed` is a multiple of the watchable pace; `Infinity` is flat out. */
  setSpeed(speed: number): void {
    this.store.setState({ speed });
    this.sendPace();
  }

  /** Simulated time for each second at normal speed. Without it, the pace follows from the end time. */
  setRate(rate: number | undefined): void {
    if (rate === this.rate) return;
    this.rate = rate;
    this.sendPace();
  }

  /** Carries the flow over to another backend. Returns why not, if it cannot. */
  async setBackend(backendChoice: BackendChoice): Promise<string | undefined> {
    try {
      if (this.state.phase !== 'empty') await this.client.call('switchBackend', backendChoice);
      this.store.setState({ backendChoice });
      if (this.state.phase === 'empty' && this.wanted) await this.open(this.wanted);
      return undefined;
    } catch (error) {
      return problemsOf(error)[0].message;
    }
  }

  /** Gives up setting up, and goes back to the start of the last good case. */
  async cancel(): Promise<void> {
    const { files } = this.state;
    this.client.terminate();
    this.store.setState(NO_SIMULATION);
    if (files && files !== this.wanted) await this.load(files, false);
    const remedy = 'Undo the edit, or use fewer cells.';
    this.store.setState({ rejection: [{ severity: 'error', message: 'Setting up was cancelled.', remedy }] });
  }

  dispose(): void {
    this.client.terminate();
    this.store.setState(NO_SIMULATION);
  }

  private sendPace(): void {
    void this.attempt(() => this.client.call('setPace', this.state.speed, this.rate));
  }

  private async scrub(): Promise<void> {
    for (let served: number | undefined; served !== this.wantedTime; ) {
      served = this.wantedTime;
      await this.attempt(() => this.client.call('seek', this.wantedTime));
    }
  }

  private async catchUp(): Promise<void> {
    for (let tried: CaseFiles | undefined; this.wanted && tried !== this.wanted; ) {
      const files = this.wanted;
      tried = files;
      const outcome = await (this.state.phase === 'empty' || this.onEdit !== 'live'
        ? this.load(files, this.onEdit !== 'still')
        : this.take(files, () => this.client.call('update', files)));
      if (outcome === 'cancelled') return;
    }
  }

  private async load(files: CaseFiles, start: boolean): Promise<Outcome> {
    this.store.setState({ stage: 'Starting the solver' });
    this.sendPace();
    const outcome = await this.take(files, () => this.client.call('load', files, this.state.backendChoice));
    if (outcome === 'taken' && start) await this.start();
    return outcome;
  }

  private async take(files: CaseFiles, send: () => Promise<unknown>): Promise<Outcome> {
    try {
      await send();
      this.store.setState({ files, rejection: NO_SIMULATION.rejection, stage: undefined });
      return 'taken';
    } catch (error) {
      if (error instanceof CancelledError) return 'cancelled';
      this.store.setState({ rejection: problemsOf(error), stage: undefined });
      return 'rejected';
    }
  }

  private async attempt(send: () => Promise<unknown>): Promise<void> {
    try {
      await send();
    } catch (error) {
      if (!(error instanceof CancelledError)) this.store.setState({ failure: problemsOf(error) });
    }
  }
}

type Outcome = 'taken' | 'rejected' | 'cancelled';

/** The run of the case that is being edited. */
export const mainRun = new Run();

/** What the transport's buttons and keys drive: the main run, or a comparison. */
export interface Drivable {
  readonly store: Pick<
    StoreApi<Pick<RunState, 'phase' | 'time' | 'steady'>>,
    'getState' | 'getInitialState' | 'subscribe'
  >;
  start(): Promise<void>;
  pause(): Promise<void>;
  step(): Promise<void>;
  reset(): Promise<void>;
}

export const useDriven = create<{ readonly driven: Drivable }>(() => ({ driven: mainRun }));

/** Points the components inside it at another run, as when runs are compared. */
export const RunContext = createContext(mainRun);

export function useRunHandle(): Run {
  return useContext(RunContext);
}

export function useRun<T>(select: (state: RunState) => T): T {
  return useStore(useRunHandle().store, select);
}
