import type { Diagnostic, Expression } from './syntax';
import type { Binding, Term } from './terms';

export interface Name extends Binding {
  readonly name: string;
  /** The offset from which it can be used. */
  readonly from: number;
}

/** What an editor needs to know of a text. */
export interface Analysis {
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
  /** The term of each expression, and each part of one, that passed its checks. */
  readonly terms: ReadonlyMap<Expression, Term>;
  readonly names: readonly Name[];
}
