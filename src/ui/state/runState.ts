import type { CaseFiles } from '../../foam/caseFiles';
import type { Problem } from '../../foam/problem';
import type { BackendChoice, StepReport } from '../../simulation/types';
import type { Activity, RunSetup, SessionEvent } from '../../simulation/worker/protocol';
import { extendHistory } from './history';

export interface RunState extends Omit<RunSetup, 'backend'> {
  /** `empty` until a case has loaded. `stopped` after a failure, such as divergence. */
  readonly phase: Activity | 'empty';
  /** Set while a case is being set up. The flow before it stays in view. */
  readonly stage: string | undefined;
  /** The last case that worked, which is the one being shown. */
  readonly files: CaseFiles | undefined;
  readonly backend: RunSetup['backend'] | undefined;
  readonly backendChoice: BackendChoice;
  readonly speed: number;
  readonly time: number;
  readonly step: number;
  /** Goes up with each new simulation, and so with each new mesh. */
  readonly generation: number;
  /** Goes up whenever the fields may have changed. */
  readonly revision: number;
  readonly history: readonly StepReport[];
  readonly timeline: NonNullable<SessionEvent['timeline']>;
  /** Why the newest files were not taken. */
  readonly rejection: readonly Problem[];
  /** Why the run stopped. */
  readonly failure: readonly Problem[];
  /** What the run has said on its way, such as that it lost its GPU. */
  readonly notices: readonly Problem[];
}

const NOT_STARTED = { history: [], failure: [], notices: [] } satisfies Partial<RunState>;

export const NO_SIMULATION = {
  ...NOT_STARTED,
  phase: 'empty',
  stage: undefined,
  files: undefined,
  application: '',
  backend: undefined,
  fields: [],
  steady: false,
  cellCount: 0,
  startTime: 0,
  endTime: 0,
  canCarry: false,
  time: 0,
  step: 0,
  timeline: { times: [], bytes: 0 },
  problems: [],
  rejection: [],
} satisfies Partial<RunState>;

const MOST_NOTICES = 50;

export function afterEvent(before: RunState, event: SessionEvent): RunState {
  const { stage, generation, setup, activity, clock, reports = [], timeline, failure } = event;
  const state = generation ? { ...before, ...NOT_STARTED, generation: before.generation + 1 } : before;
  const notices = reports.flatMap((report) => report.notices);
  return {
    ...state,
    ...setup,
    ...clock,
    stage: stage ?? state.stage,
    phase: activity ?? state.phase,
    revision: state.revision + (clock ? 1 : 0),
    history: extendHistory(state.history, reports),
    timeline: timeline ?? state.timeline,
    failure: failure ?? (reports.length > 0 && state.failure.length > 0 ? [] : state.failure),
    notices: notices.length > 0 ? [...state.notices, ...notices].slice(-MOST_NOTICES) : state.notices,
  };
}

/** Everything there is to say about the case and its run, the gravest first. */
export function allProblems({ rejection, failure, notices, problems }: RunState, more: readonly Problem[]): Problem[] {
  const rank = ({ severity }: Problem): number => ['error', 'warning', 'notice'].indexOf(severity);
  // The places in the last good case's warnings no longer fit the text that was rejected.
  return [...rejection, ...failure, ...notices, ...more, ...(rejection.length > 0 ? [] : problems)].sort(
    (a, b) => rank(a) - rank(b),
  );
}

/** The greatest Courant number of the step that is shown. */
export function latestCourant({ history, step, steady }: RunState): number | undefined {
  return steady ? undefined : history.findLast((report) => report.step <= step)?.courant?.max;
}
