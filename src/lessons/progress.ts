// What a student has done in a lesson, and its stored form.
import type { Plot } from '../post/plot';
import type { Answers, Measured } from './checks';
import type { Lesson, Step } from './lesson';

const VERSION = 1;

export interface StepRecord {
  /** The option that was chosen. It cannot be changed afterwards. */
  readonly prediction?: number;
  readonly answers: Answers;
  readonly tries: number;
  /** The run as it was when the checks passed. */
  readonly passed?: { readonly measured: Measured; readonly plots: readonly Plot[] };
}

export interface Progress {
  readonly version: number;
  /** The step in view. */
  readonly step: number;
  readonly records: readonly StepRecord[];
}

export const NO_PROGRESS: Progress = { version: VERSION, step: 0, records: [] };
const UNTOUCHED: StepRecord = { answers: {}, tries: 0 };

export const recordOf = ({ records }: Progress, step: number): StepRecord => records[step] ?? UNTOUCHED;

export function withRecord(progress: Progress, step: number, changes: Partial<StepRecord>): Progress {
  const length = Math.max(progress.records.length, step + 1);
  const records = Array.from({ length }, (_, k) => ({ ...recordOf(progress, k), ...(k === step && changes) }));
  return { ...progress, records };
}

export const hasPredicted = ({ prediction }: Step, record: StepRecord): boolean =>
  !prediction || record.prediction !== undefined;

export const isDone = (step: Step, record: StepRecord): boolean =>
  hasPredicted(step, record) && (step.checks.length === 0 || record.passed !== undefined);

/** How many steps from the first are done. */
export function stepsDone({ steps }: Lesson, progress: Progress): number {
  const open = steps.findIndex((step, k) => !isDone(step, recordOf(progress, k)));
  return open < 0 ? steps.length : open;
}

/** The measures of the steps before `step`, each as it was when its step was passed. */
export const measuredBefore = ({ records }: Progress, step: number): Measured =>
  Object.assign({}, ...records.slice(0, step).map(({ passed }) => passed?.measured));

/** Anything but progress that this version can read counts as none. */
export function restoreProgress(stored: unknown): Progress {
  const { version, step, records } = Object(stored);
  return version === VERSION && Number.isInteger(step) && Array.isArray(records) ? (stored as Progress) : NO_PROGRESS;
}
