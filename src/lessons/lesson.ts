// A lesson, once read. docs/teaching.md gives its text form.
import type { Token } from 'marked';
import type { CaseChoice, CaseSlider, Setting } from '../edit/notes';
import type { Problem } from '../foam/problem';
import type { ViewSettings } from '../post/viewSettings';
import type { Measure } from './measures';

export const LESSON_VERSION = 1;

export const SIDE_PANELS = ['case', 'geometry', 'boundaries', 'physics', 'numerics', 'equations', 'files'] as const;
export const TOOL_PANELS = ['inspector', 'matrix', 'stepper'] as const;
export const RESULT_PANELS = ['residuals', 'plots', 'measure', 'log'] as const;
export const PANELS = [...SIDE_PANELS, ...TOOL_PANELS, ...RESULT_PANELS, 'calculator', 'compare'] as const;
export type Panel = (typeof PANELS)[number];

export type Text = readonly Token[];

export interface Prediction {
  readonly options: readonly { readonly text: Text; readonly plain: string }[];
  readonly right: number;
}

interface Hinted {
  readonly name: string;
  readonly formula: string;
  /** What the student is told when the check fails. */
  readonly hint: string;
}

/** A formula of the measures that must come out true. */
export interface Condition extends Hinted {
  readonly kind: 'condition';
}

/** The student types a value, which must equal the formula's. */
export interface Question extends Hinted {
  readonly kind: 'question';
  readonly label: string;
  /** A share of the right answer's size. */
  readonly tolerance: number;
}

export type Check = Condition | Question;

/** What a step does to the case and the page, and what it asks. */
export interface Exercise {
  readonly settings: readonly Setting[];
  readonly view: Partial<ViewSettings>;
  readonly panels: readonly Panel[];
  /** The cell to inspect. */
  readonly cell?: number;
  /** `live` lets the flow follow each change, `again` runs it anew to its end, and `still` holds it at its start. */
  readonly run: 'live' | 'again' | 'still';
  /** The names of the case's own sliders and choices to offer. */
  readonly use: readonly string[];
  readonly sliders: readonly CaseSlider[];
  readonly choices: readonly CaseChoice[];
  readonly measures: readonly Measure[];
  /** Lines for the calculator, which answers may use. With them, the units of an answer count. */
  readonly given: string;
  readonly checks: readonly Check[];
}

export interface Step extends Exercise {
  readonly title: string;
  /** Whole files that it puts in the case. */
  readonly files: ReadonlyMap<string, string>;
  readonly opening: Text;
  readonly prediction?: Prediction;
  /** Shown once the prediction is made. */
  readonly task: Text;
  /** Shown once the checks have passed. */
  readonly closing: Text;
}

export interface Lesson {
  readonly title: string;
  readonly summary: Text;
  /** The built-in case that it is taught on when it comes with none. */
  readonly builtIn?: string;
  readonly steps: readonly Step[];
  readonly problems: readonly Problem[];
}
