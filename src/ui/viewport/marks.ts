import { create } from 'zustand';
import type { Highlight } from '../../post/outline';
import type { Pick } from '../../post/pick';
import type { CellValues, Picture } from '../../post/pictureTypes';

/** What other parts of the page and the main view tell each other. */
export interface Marks {
  /** The cell that was last clicked. */
  readonly picked: Pick | null;
  readonly highlight: Highlight | null;
  /** Shown in place of the field. */
  readonly cellValues: CellValues | null;
  /** Shown in place of the flow. */
  readonly preview: Picture | null;
}

export const useMarks = create<Marks>(() => ({ picked: null, highlight: null, cellValues: null, preview: null }));
