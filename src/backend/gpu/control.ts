// The host's view of `Control` in common.wgsl.
import { MAX_GROUPS } from './device';

export const GATE = { running: 0, solving: 1, halted: 2 } as const;
const OUTCOMES = ['skipped', 'unfinished', 'converged', 'stagnated', 'maxIter', 'diverged'] as const;

export const LOG_LENGTH = 256;
const HEADER_BYTES = 16;
const RECORD_BYTES = 48;
const SCALARS_BYTES = 64;

/** The bytes up to the end of the log's first `records`. */
export const logBytes = (records: number): number => HEADER_BYTES + RECORD_BYTES * (1 + records);
export const CONTROL_BYTES = logBytes(LOG_LENGTH) + SCALARS_BYTES + 2 * 16 * MAX_GROUPS;

export interface LogRecord {
  readonly initial: Float32Array;
  readonly residual: Float32Array;
  readonly iterations: number;
  readonly outcome: (typeof OUTCOMES)[number];
}

export interface ControlState {
  readonly gate: number;
  /** The solve that was last begun. */
  readonly solve: LogRecord;
  /** One record for each checkpoint passed. */
  readonly log: readonly LogRecord[];
}

export function decodeControl(bytes: ArrayBuffer): ControlState {
  const [gate, passed] = new Uint32Array(bytes, 0, 2);
  const recordAt = (offset: number): LogRecord => {
    const [iterations, outcome] = new Uint32Array(bytes, offset + 32, 2);
    const [initial, residual] = [offset, offset + 16].map((start) => new Float32Array(bytes, start, 4));
    return { initial, residual, iterations, outcome: OUTCOMES[outcome] };
  };
  const log = Array.from({ length: passed }, (_, k) => recordAt(logBytes(k)));
  return { gate, solve: recordAt(HEADER_BYTES), log };
}
