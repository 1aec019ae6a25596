import type { CaseFiles } from '../foam/caseFiles';
import type { Entry } from '../foam/dictionary';
import { FoamCase } from '../foam/foamCase';
import type { ItemReader } from '../foam/items';
import { fail, type Problem, ProblemList } from '../foam/problem';
import { nearest } from '../foam/registry';
import { checkedView, DEFAULT_VIEW, type ViewSettings } from './viewSettings';

type Read = (value: ItemReader) => unknown;

const word: Read = (value) => value.word();
const listOf =
  (read: Read): Read =>
  (value) =>
    value.list().all(read);
const points = listOf((value) => value.vector());

/** How the settings that are not plain words, numbers or switches are written. */
const READERS: Partial<Record<keyof ViewSettings, Read>> = {
  range: (value) => (value.atList ? value.scalars(2) : value.word()),
  deform: (value) => (value.accept('auto') ? 'auto' : value.scalar()),
  mirror: listOf(word),
  seeds: points,
  probes: points,
  isoValues: (value) => value.scalars(),
  slices: listOf((value) => ({ axis: 'xyz'.indexOf(value.choice(['x', 'y', 'z'])), at: value.scalar() })),
  lines: listOf((value) => ({ start: value.vector(), end: value.vector() })),
  camera: (value) => {
    const camera = value.dictionary();
    const [yaw, pitch] = [camera.scalar('yaw', 0), camera.scalar('pitch', 0)];
    return { centre: camera.vector('centre'), size: camera.scalar('size'), yaw, pitch };
  },
};

export function readViewSetting(entry: Entry): Partial<ViewSettings> {
  const key = entry.keyword as keyof ViewSettings;
  if (!Object.hasOwn(DEFAULT_VIEW, key)) {
    const guess = nearest(key, Object.keys(DEFAULT_VIEW));
    fail(`The view has no setting '${key}'.`, entry.source, guess && `Did you mean '${guess}'?`);
  }
  const usual = typeof DEFAULT_VIEW[key];
  const plain: Read = (value) =>
    usual === 'boolean' ? value.flag() : usual === 'number' ? value.scalar() : value.word();
  const setting = checkedView({ [key]: entry.as(READERS[key] ?? plain) });
  return key in setting
    ? setting
    : fail(`The view cannot take '${key} ${entry.text}'.`, entry.source, 'See docs/view.md.');
}

const PANELS = ['residuals', 'plots', 'measure'] as const;

interface CaseView {
  readonly view: ViewSettings;
  /** The tab to show below the view. */
  readonly panel?: (typeof PANELS)[number];
  readonly problems: readonly Problem[];
}

/** The view that a case opens with, from `view` in its frothDict. A bad entry is passed over, with a warning. */
export function viewOfCase(files: CaseFiles): CaseView {
  const problems = new ProblemList();
  const given = problems.attempt(() => new FoamCase(files).optional('frothDict')?.optionalDict('view'));
  const entries = given?.entries.filter(({ keyword }) => keyword !== 'panel') ?? [];
  const view = Object.assign(
    { ...DEFAULT_VIEW },
    ...entries.map((entry) => problems.attempt(() => readViewSetting(entry))),
  );
  const panel = problems.attempt(() => (given?.has('panel') ? given.choice('panel', PANELS) : undefined));
  return { view, panel, problems: problems.all.map((problem) => ({ ...problem, severity: 'warning' })) };
}
