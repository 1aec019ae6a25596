// What controlDict says about time: the length of each step, when to write, and when to stop.
import type { Dictionary } from '../foam/dictionary';
import type { FoamCase } from '../foam/foamCase';
import { fail } from '../foam/problem';
import { formatNumber } from '../foam/textBuffer';

const WRITE_CONTROLS = [
  'timeStep',
  'runTime',
  'adjustableRunTime',
  'adjustable',
  'cpuTime',
  'clockTime',
  'none',
] as const;

export interface TimeControls {
  readonly deltaT: number;
  readonly endTime: number;
  readonly stopAt: 'endTime' | 'nextWrite' | 'writeNow' | 'noWriteNow';
  readonly writeControl: (typeof WRITE_CONTROLS)[number];
  readonly writeInterval: number;
  /** Set where the time step follows the Courant number. */
  readonly adjust?: { readonly maxCo: number; readonly maxDeltaT: number };
  readonly timeFormat: 'general' | 'fixed' | 'scientific';
  readonly timePrecision: number;
  readonly writePrecision: number;
}

function positive(control: Dictionary, key: string, fallback?: number): number {
  const value = control.scalar(key, fallback);
  return value > 0
    ? value
    : fail(`'${key}' is ${value}, but must be above zero.`, control.find(key)?.source, 'Give it a positive value.');
}

export function readTimeControls({ notices }: FoamCase, control: Dictionary): TimeControls {
  const number = (key: string, fallback?: number): number =>
    notices.attempt(() => positive(control, key, fallback)) ?? 1;
  const writeControl = control.choice('writeControl', WRITE_CONTROLS, 'timeStep');
  const stopAt = control.choice('stopAt', ['endTime', 'nextWrite', 'writeNow', 'noWriteNow'], 'endTime');
  return {
    deltaT: number('deltaT'),
    endTime: control.scalar('endTime', stopAt === 'endTime' ? undefined : Infinity),
    stopAt,
    writeControl,
    writeInterval:
      writeControl === 'none' ? Infinity : number(control.has('writeFrequency') ? 'writeFrequency' : 'writeInterval'),
    adjust: control.flag('adjustTimeStep', false)
      ? { maxCo: number('maxCo', 1), maxDeltaT: number('maxDeltaT', Infinity) }
      : undefined,
    timeFormat: control.choice('timeFormat', ['general', 'fixed', 'scientific'], 'general'),
    timePrecision: Math.min(number('timePrecision', 6), 17),
    writePrecision: Math.min(number('writePrecision', 6), 17),
  };
}

/** Where a run stands. Checkpoints hold it. */
export type ClockState = {
  time: number;
  step: number;
  deltaT: number;
  /** Where this run began. */
  startTime: number;
  startStep: number;
  /** How many write intervals have passed. */
  writes: number;
  /** One once `stopAt` has stopped the run before its end time. */
  stopped: number;
  /** The Courant number that the flow would have with a time step of one; NaN where there is no flow. */
  courantMax: number;
  courantMean: number;
  continuity: number;
};

export class Clock {
  controls: TimeControls;
  state: ClockState;
  /** The seconds spent in steps, for `cpuTime` and `clockTime`. */
  elapsed = 0;

  constructor(controls: TimeControls, time: number, saved?: Dictionary) {
    this.controls = controls;
    const step = saved?.integer('index', 0) ?? 0;
    const deltaT = controls.adjust ? (saved?.scalar('deltaT', controls.deltaT) ?? controls.deltaT) : controls.deltaT;
    this.state = {
      ...{ time, step, deltaT, startTime: time, startStep: step },
      ...{ writes: 0, stopped: 0, courantMax: Number.NaN, courantMean: Number.NaN, continuity: 0 },
    };
  }

  get hasEnded(): boolean {
    const { time, deltaT, stopped } = this.state;
    return stopped > 0 || time >= this.controls.endTime - 0.5 * deltaT;
  }

  /** The folder name, with more digits if it needs them to differ from its neighbours'. */
  get timeName(): string {
    const { time, deltaT } = this.state;
    const { timeFormat, timePrecision } = this.controls;
    const format = (digits: number): string => {
      if (timeFormat === 'general') return formatNumber(time, digits);
      return timeFormat === 'fixed'
        ? time.toFixed(digits)
        : time.toExponential(digits).replace(/e([-+])(\d)$/, 'e$10$2');
    };
    let digits = Math.round(timePrecision);
    while (digits < 17 && Math.abs(Number(format(digits)) - time) > 0.1 * deltaT) digits++;
    return format(digits);
  }

  /** The length of the step to come. It falls at once, and rises by at most a fifth. */
  get nextDeltaT(): number {
    const { adjust } = this.controls;
    const { courantMax, step } = this.state;
    if (!adjust || Number.isNaN(courantMax)) return this.controls.deltaT;
    let { deltaT } = this.state;
    if (step === 0 && courantMax * deltaT > 1e-15)
      deltaT = this.landingOnWrite(Math.min(adjust.maxCo / courantMax, deltaT, adjust.maxDeltaT));
    const room = adjust.maxCo / (courantMax * deltaT + 1e-15);
    return this.landingOnWrite(Math.min(Math.min(room, 1 + 0.1 * room, 1.2) * deltaT, adjust.maxDeltaT));
  }

  /** A step near `deltaT`, of which a whole number reach the next write time. */
  private landingOnWrite(deltaT: number): number {
    const { writeControl, writeInterval } = this.controls;
    if (!writeControl.startsWith('adjustable')) return deltaT;
    const { time, startTime, writes } = this.state;
    const left = Math.max(0, (writes + 1) * writeInterval - (time - startTime));
    const even = left / Math.max(1, Math.round(left / deltaT));
    return even >= deltaT ? Math.min(even, 2 * deltaT) : Math.max(even, 0.2 * deltaT);
  }

  private get intervalsPassed(): number {
    const { time, startTime, deltaT } = this.state;
    const { writeControl, writeInterval } = this.controls;
    const isWallTime = writeControl === 'cpuTime' || writeControl === 'clockTime';
    return Math.floor((isWallTime ? this.elapsed : time - startTime + 0.5 * deltaT) / writeInterval);
  }

  /** Moves on one step, and says whether the new time is to be written. */
  advance(deltaT: number): boolean {
    const { state } = this;
    const { writeControl, writeInterval, stopAt } = this.controls;
    state.time += deltaT;
    state.deltaT = deltaT;
    state.step++;
    const isDue =
      writeControl === 'timeStep'
        ? state.step % Math.max(Math.round(writeInterval), 1) === 0
        : this.intervalsPassed > state.writes;
    state.writes = this.intervalsPassed;
    if (stopAt !== 'endTime' && (stopAt !== 'nextWrite' || isDue)) state.stopped = 1;
    return stopAt === 'writeNow' || (isDue && stopAt !== 'noWriteNow');
  }

  /** Takes edited controls in the middle of a run. */
  retime(controls: TimeControls): void {
    this.controls = controls;
    this.state.writes = this.intervalsPassed;
  }
}
