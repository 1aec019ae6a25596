/** At normal speed, a run lasts at least this long unless its case sets a pace. */
export const SECONDS_PER_RUN = 12;
const SLOWEST_STEP_MS = 250;
/** A step that came late is made up for by this much at most, so that a stall is not followed by a rush. */
const MOST_CATCHING_UP_MS = 60;

/** Holds a fast run back to a speed that can be watched. */
export class Pace {
  /** A multiple of the normal speed. `Infinity` never waits. */
  speed = 1;
  /** Simulated time for each second at normal speed, where the case gives it. */
  rate: number | undefined;
  private due = 0;

  /** Milliseconds to wait, now that a run of length `duration` has gone on by `deltaT`. */
  delay(deltaT: number, duration: number, now: number): number {
    const rate = this.rate ?? duration / SECONDS_PER_RUN;
    const allowance = rate > 0 ? Math.min(SLOWEST_STEP_MS, (1000 * deltaT) / rate) / this.speed : 0;
    this.due = Math.max(this.due + allowance, now - MOST_CATCHING_UP_MS);
    return Math.max(0, this.due - now);
  }

  start(now: number): void {
    this.due = now;
  }
}

/** Waits, and lets messages in. A timer of no length would still take 4 ms. */
export function rest(milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    if (milliseconds >= 1) {
      setTimeout(resolve, milliseconds);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}
