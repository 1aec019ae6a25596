// The parts of a trace whose order matters. All else is a value, computed when something needs it.
import type { Node } from './node';
import type { Slot, SolveControls } from './plan';

/** A linear system as nodes. `Solve` in the plan says what each part means. */
export interface System {
  readonly field: string;
  readonly controls: SolveControls;
  readonly upper: Node;
  readonly lower: Node;
  readonly components: readonly {
    readonly name: string;
    readonly diagonal: Node;
    readonly rowSum: Node;
    readonly residual: Node;
    readonly norm: Node;
  }[];
}

/** What a slot is to hold when the plan ends. */
export interface Assignment {
  readonly slot: Slot;
  value: Node;
}

/** A variable's passage through a loop. `exit` is left out where the body never assigns to it. */
export interface Carried {
  readonly entry: Node;
  readonly within: Node;
  readonly next: Node;
  readonly exit?: Node;
}

export type Statement =
  | { readonly kind: 'solve'; readonly system: System; readonly corrections: readonly Node[] }
  | {
      readonly kind: 'repeat';
      readonly count: number;
      readonly until?: Node;
      readonly body: readonly Statement[];
      readonly carried: readonly Carried[];
    };
