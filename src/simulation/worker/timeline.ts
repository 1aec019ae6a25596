import type { Checkpoint } from '../types';

export const TIMELINE_BYTES = 128 * 2 ** 20;
const MOST_FRAMES = 240;
/** How much longer a gap must be before a write time is given up in place of an ordinary frame. */
const WRITE_TIME_WEIGHT = 8;

interface Frame {
  readonly checkpoint: Checkpoint;
  readonly bytes: number;
  readonly written: boolean;
}

/** Stored states of a run, in order of time. When it is full, it thins out where frames lie closest. */
export class Timeline {
  private frames: Frame[] = [];
  private readonly capacity: number;

  constructor(capacity = TIMELINE_BYTES) {
    this.capacity = capacity;
  }

  get checkpoints(): Checkpoint[] {
    return this.frames.map(({ checkpoint }) => checkpoint);
  }

  get times(): number[] {
    return this.frames.map(({ checkpoint }) => checkpoint.time);
  }

  get bytes(): number {
    return this.frames.reduce((sum, frame) => sum + frame.bytes, 0);
  }

  /** How many more frames fit before thinning begins; at least one. */
  get room(): number {
    const each = this.frames[0]?.bytes ?? this.capacity;
    return Math.max(1, Math.min(MOST_FRAMES, Math.floor(this.capacity / each)) - this.frames.length);
  }

  /** Adds the newest state, in place of any from that step on. */
  add(checkpoint: Checkpoint, written: boolean): void {
    this.dropAfter(checkpoint.step - 1);
    let bytes = 0;
    for (const array of checkpoint.arrays.values()) bytes += array.byteLength;
    this.frames.push({ checkpoint, bytes, written });
    while (this.frames.length > MOST_FRAMES || this.bytes > this.capacity) this.frames.splice(this.leastMissed(), 1);
  }

  dropAfter(step: number): void {
    this.frames = this.frames.filter(({ checkpoint }) => checkpoint.step <= step);
  }

  nearest(time: number): Checkpoint | undefined {
    const distance = (frame: Frame): number => Math.abs(frame.checkpoint.time - time);
    return this.frames.toSorted((a, b) => distance(a) - distance(b))[0]?.checkpoint;
  }

  after(step: number): Checkpoint | undefined {
    return this.frames.find(({ checkpoint }) => checkpoint.step > step)?.checkpoint;
  }

  private leastMissed(): number {
    const { frames, times } = this;
    let best = 0;
    let smallest = Infinity;
    for (let index = 1; index < frames.length - 1; index++) {
      const gap = (times[index + 1] - times[index - 1]) * (frames[index].written ? WRITE_TIME_WEIGHT : 1);
      if (gap < smallest) [best, smallest] = [index, gap];
    }
    return best;
  }
}
