import type { Setting } from '../settings/SettingField';

const seconds = (keyword: string, label: string, help: string): Setting => ({
  keyword,
  label,
  help,
  kind: 'scalar',
  unit: 's',
  positive: true,
});

export const END_TIME = seconds('endTime', 'End time', 'Where the run stops. Run again to go on past it.');
export const DELTA_T = seconds('deltaT', 'Time step', 'Keep the Courant number below about 1.');
export const MAX_DELTA_T = {
  ...seconds('maxDeltaT', 'Longest step', 'The adjusted step stays below this.'),
  example: 'none',
};

export const ITERATIONS: Setting = {
  ...{ keyword: 'endTime', label: 'Iterations', kind: 'scalar', positive: true },
  help: 'The most to do. The run stops sooner if it converges.',
};

export const ADJUST: Setting = {
  ...{ keyword: 'adjustTimeStep', label: 'Adjust the step', kind: 'flag', example: 'no' },
  help: 'Chooses each step from the Courant number.',
};

export const MAX_COURANT: Setting = {
  ...{ keyword: 'maxCo', label: 'Courant limit', kind: 'scalar', example: '1', positive: true },
  help: 'How many cells the flow may cross in one step.',
};

export const WRITE_CONTROL: Setting = {
  ...{ keyword: 'writeControl', label: 'Write by', kind: 'word', example: 'timeStep' },
  choices: ['timeStep', 'runTime', 'adjustableRunTime', 'cpuTime', 'clockTime'],
  help: 'Whether the interval counts steps, simulated time or the computer’s time.',
};

export const WRITE_INTERVAL: Setting = {
  ...{ keyword: 'writeInterval', label: 'Write every', kind: 'scalar', positive: true },
  help: 'The timeline keeps these times longest, and the command line writes them.',
};

export const START_FROM: Setting = {
  ...{ keyword: 'startFrom', label: 'Start from', kind: 'word', example: 'startTime' },
  choices: ['startTime', 'firstTime', 'latestTime'],
  help: 'Which time folder of the case gives the first fields.',
};

export const TOLERANCE: Setting = {
  ...{ keyword: 'tolerance', label: 'Tolerance', kind: 'scalar', example: '1e-6', min: 0 },
  help: 'A solve ends when its normalised residual is below this.',
};

export const RELATIVE_TOLERANCE: Setting = {
  ...{ keyword: 'relTol', label: 'Relative', kind: 'scalar', example: '0', min: 0, max: 1 },
  help: 'Or when it has fallen to this share of its first value.',
};

export const CONTROL_SETTINGS = [
  START_FROM,
  END_TIME,
  DELTA_T,
  ADJUST,
  MAX_COURANT,
  MAX_DELTA_T,
  WRITE_CONTROL,
  WRITE_INTERVAL,
];
