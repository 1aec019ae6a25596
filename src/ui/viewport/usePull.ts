import { useEffect, useMemo } from 'react';
import { problemsOf } from '../../simulation/worker/protocol';
import { type Run, useRunHandle } from '../state/run';
import { notify } from '../state/toasts';

/** Asks the worker for something and uses it. It may give the milliseconds that the worker spent. */
export type Work = (run: Run) => Promise<number | undefined>;

const LONGEST_REST_MS = 2000;

/**
 * How long to leave the worker to its solver after taking `cost` milliseconds from it. Cheap requests follow each other
 * freely, unless the run is flat out.
 */
const restAfter = (cost: number, speed: number): number =>
  Math.min(LONGEST_REST_MS, speed === Infinity ? 60 + 10 * cost : 6 * cost - 40);

/** Has one request in flight at most, and at most one for each frame that the page draws. */
class Puller {
  work: Work | undefined;
  private readonly run: Run;
  private readonly interval: number;
  private readonly onBusy: ((busy: boolean) => void) | undefined;
  private busy = false;
  private wanted = false;
  private restUntil = 0;

  constructor(run: Run, interval: number, onBusy?: (busy: boolean) => void) {
    this.onBusy = onBusy;
    this.run = run;
    this.interval = interval;
  }

  /** What the user asked for does not wait out a rest. */
  wake(urgent: boolean): void {
    this.wanted = true;
    if (urgent) this.restUntil = 0;
    if (!this.busy) void this.loop();
  }

  private async loop(): Promise<void> {
    this.busy = true;
    this.onBusy?.(true);
    while (this.wanted && this.work && this.run.state.phase !== 'empty') {
      if (performance.now() >= this.restUntil || this.run.state.phase !== 'running') await this.pull(this.work);
      await new Promise(requestAnimationFrame);
    }
    this.busy = false;
    this.onBusy?.(false);
  }

  private async pull(work: Work): Promise<void> {
    const { generation } = this.run.state;
    this.wanted = false;
    this.restUntil = performance.now() + this.interval;
    try {
      const cost = (await work(this.run)) ?? 0;
      const rested = performance.now() + restAfter(cost, this.run.state.speed);
      if (this.restUntil > 0) this.restUntil = Math.max(this.restUntil, rested);
    } catch (error) {
      // A request fails in the ordinary way when its case is closed under it.
      const { phase, generation: now, stage } = this.run.state;
      if (phase !== 'empty' && now === generation && !stage) notify(problemsOf(error)[0].message, { tone: 'error' });
    }
  }
}

/** Does `work` whenever it changes and whenever the flow does; while running, every `interval` milliseconds at most. */
export function usePull(work: Work | undefined, interval: number, onBusy?: (busy: boolean) => void): void {
  const run = useRunHandle();
  const puller = useMemo(() => new Puller(run, interval, onBusy), [run, interval, onBusy]);
  useEffect(() => {
    puller.work = work;
    puller.wake(true);
    const unsubscribe = run.store.subscribe((now, before) => {
      if (now.revision !== before.revision) puller.wake(now.generation !== before.generation);
    });
    return () => {
      puller.work = undefined;
      unsubscribe();
    };
  }, [run, puller, work]);
}
