import { create } from 'zustand';
import type { Problem, Source } from '../../foam/problem';

export type LeftTab = 'case' | 'geometry' | 'boundaries' | 'physics' | 'numerics' | 'equations' | 'files';
export type BottomTab = 'residuals' | 'plots' | 'measure' | 'log' | 'problems';
export type RightTab = 'inspector' | 'matrix' | 'stepper' | 'lesson';
export type DialogName =
  'gallery' | 'newCase' | 'saved' | 'import' | 'export' | 'share' | 'benchmark' | 'calculator' | 'shortcuts';
export type Theme = 'light' | 'dark';

export interface LayoutState {
  /** Undefined while the panel is folded away. */
  readonly left: LeftTab | undefined;
  readonly right: RightTab | undefined;
  /** A classroom tool that a lesson shows on the left, while no settings are open there. */
  readonly companion: Exclude<RightTab, 'lesson'> | undefined;
  readonly bottom: BottomTab;
  readonly bottomOpen: boolean;
  /** What fills the middle of the page. */
  readonly centre: 'flow' | 'compare';
  readonly dialog: DialogName | undefined;
  readonly theme: Theme;
  /** False until the first flow moves. Plots and measurements wait for that, and leave it the network. */
  readonly settled: boolean;
  /** Large type, for a projector. */
  readonly presenter: boolean;
  /** The file in the text editor, and the place to select in it. */
  readonly editing: { readonly file: string; readonly source?: Source } | undefined;
  /** The block, patch or cell of the problem being looked at, for the view to highlight. */
  readonly highlight: Problem['subject'];
}

const THEME_KEY = 'froth.theme';

export const useLayout = create<LayoutState>(() => ({
  left: 'case',
  right: undefined,
  companion: undefined,
  bottom: 'residuals',
  bottomOpen: true,
  centre: 'flow',
  dialog: undefined,
  // index.html sets the theme before the first paint.
  theme: globalThis.document?.documentElement.dataset.theme === 'dark' ? 'dark' : 'light',
  settled: false,
  presenter: false,
  editing: undefined,
  highlight: undefined,
}));

export function settle(): void {
  if (useLayout.getState().settled) return;
  performance.mark('first flow');
  useLayout.setState({ settled: true });
}

export function showLeft(left: LeftTab | undefined): void {
  useLayout.setState(left ? { left } : { left, companion: undefined });
}

/** The classroom's tools look at the main run, and so are never shown beside a comparison. */
export function showRight(right: RightTab | undefined): void {
  useLayout.setState(right && right !== 'lesson' ? { right, centre: 'flow' } : { right });
}

export function setComparing(isOn: boolean): void {
  useLayout.setState(({ right }) =>
    isOn
      ? { centre: 'compare', left: undefined, right: right === 'lesson' ? right : undefined, settled: true }
      : { centre: 'flow' },
  );
}

export function showBottom(bottom: BottomTab): void {
  useLayout.setState({ bottom, bottomOpen: true, settled: true });
}

export function openDialog(dialog: DialogName): void {
  useLayout.setState({ dialog });
}

export function closeDialog(): void {
  useLayout.setState({ dialog: undefined });
}

/** Opens a file in the text editor, at a place if one is given. */
export function showFile(place: Source | string): void {
  useLayout.setState({
    left: 'files',
    editing: typeof place === 'string' ? { file: place } : { file: place.file, source: place },
  });
}

/** The tokens have changed by the time subscribers hear of it, so a canvas can read them. */
export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useLayout.setState({ theme });
  try {
    localStorage.setItem(THEME_KEY, theme);
  } catch {
    // Where storage is blocked, the choice lasts for this visit.
  }
}

export function setPresenter(presenter: boolean): void {
  document.documentElement.dataset.presenter = String(presenter);
  useLayout.setState({ presenter });
}
