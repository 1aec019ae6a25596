// Traces physics, written as ordinary assignments, into a graph. Nothing is computed here.
import { leaf, type Node, ZERO } from './node';
import type { Domain, Plan, Slot } from './plan';
import { schedule } from './schedule';
import type { Assignment, Carried, Statement, System } from './statement';

/** An array or number that the host gives: geometry, a material constant, a boundary value. */
export interface Input {
  readonly slot: Slot;
  readonly values: () => ArrayLike<number>;
}

/** State that lasts from one run to the next. Assigning to `value` takes effect when the plan ends. */
export interface Variable {
  readonly slot: Slot;
  /** What it held when the plan began. */
  readonly stored: Node;
  value: Node;
  /** Zero throughout if left out. */
  readonly initial?: () => ArrayLike<number>;
}

export class Program {
  readonly inputs = new Map<string, Input & { readonly node: Node }>();
  readonly variables = new Map<string, Variable>();
  private statements: Statement[] = [];
  private outputs: Assignment[] = [];
  private readonly indices = new Map<Domain, Node>();

  /** The first input of a key stands. */
  input(key: string, domain: Domain, values: () => ArrayLike<number>): Node {
    const slot = { key, domain, scratch: false };
    const input = this.inputs.get(key) ?? { slot, values, node: leaf({ op: 'load', slot }, domain) };
    this.inputs.set(key, input);
    return input.node;
  }

  variable(key: string, domain: Domain, initial?: () => ArrayLike<number>): Variable {
    const slot = { key, domain, scratch: false };
    const stored = leaf({ op: 'load', slot }, domain);
    const variable = this.variables.get(key) ?? { slot, stored, value: stored, initial };
    this.variables.set(key, variable);
    return variable;
  }

  /** Each element's own number. */
  index(domain: Domain): Node {
    const node = this.indices.get(domain) ?? leaf({ op: 'index' }, domain);
    this.indices.set(domain, node);
    return node;
  }

  /** Keeps a value in a slot, to be read after the plan has run. */
  output(key: string, domain: Domain, value: Node): Slot {
    const slot = { key, domain, scratch: false };
    this.outputs.push({ slot, value });
    return slot;
  }

  /** Returns the correction of each component. */
  solve(system: System): Node[] {
    const corrections = system.components.map(() => leaf({ op: 'result' }, 'cell'));
    this.statements.push({ kind: 'solve', system, corrections });
    return corrections;
  }

  /**
   * Traces `body` once and runs it up to `count` times, ending early once the uniform value it returns is non-zero.
   * Only variables carry values from one pass to the next. They and the outputs leave with those of the last pass.
   */
  repeat(count: number, body: () => Node | undefined): void {
    const placeholder = ({ slot }: Assignment): Node => leaf({ op: 'result' }, slot.domain);
    const passing = new Map<Assignment, Pick<Carried, 'entry' | 'within'>>();
    for (const variable of this.variables.values()) {
      const within = placeholder(variable);
      passing.set(variable, { entry: variable.value, within });
      variable.value = within;
    }
    const [outer, earlierOutputs] = [this.statements, this.outputs.length];
    this.statements = [];
    const until = body();
    const carried = [...this.variables.values(), ...this.outputs.slice(earlierOutputs)].map((assignment): Carried => {
      const { entry, within } = passing.get(assignment) ?? { entry: ZERO, within: placeholder(assignment) };
      const next = assignment.value;
      const exit = next === within ? undefined : placeholder(assignment);
      assignment.value = exit ?? entry;
      return { entry, within, next, exit };
    });
    outer.push({ kind: 'repeat', count, until, body: this.statements, carried });
    this.statements = outer;
  }

  /**
   * Turns what has been traced into a plan, and begins a new trace. Without `commit`, the plan writes its outputs
   * and leaves every variable as it was.
   */
  finish(label: string, { monitors = [], commit = true }: { monitors?: readonly Node[]; commit?: boolean } = {}): Plan {
    const changed = [...this.variables.values()].filter(({ value, stored }) => commit && value !== stored);
    const plan = schedule(label, this.statements, [...changed, ...this.outputs], monitors);
    this.discard();
    return plan;
  }

  /** Forgets what has been traced since the last plan. */
  discard(): void {
    for (const variable of this.variables.values()) variable.value = variable.stored;
    this.statements = [];
    this.outputs = [];
  }
}
