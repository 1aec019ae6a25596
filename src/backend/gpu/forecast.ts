/** How many iterations or passes to encode. Too many cost idle dispatches, and too few cost a second wait. */
export class Forecast {
  private peak: number;
  private seen = 0;

  constructor(firstGuess: number) {
    this.peak = firstGuess;
  }

  get count(): number {
    return Math.round(1.25 * this.peak) + 2;
  }

  /** The first steps of a run are unlike the rest, so they are forgotten sooner. */
  learn(count: number): void {
    this.seen++;
    this.peak = Math.max(count, this.peak * Math.min(0.99, this.seen / (this.seen + 1)));
  }
}
