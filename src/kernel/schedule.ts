// Lowers a trace to a plan: the sweeps that feed each solve, in order, and then those that update the state.
import { Fusion } from './fusion';
import type { Node } from './node';
import type { Domain, Operation, Plan, Slot } from './plan';
import type { Statement } from './statement';
import { copy } from './stencil';
import { Storage } from './storage';
import { SweepBuilder } from './sweepBuilder';

interface Assignment {
  readonly slot: Slot;
  readonly value: Node;
}

const over = (domain: Domain, node: Node): Node => (node.domain === domain ? node : copy(domain, node));

/** A value about to be copied must not sit in a slot that the same copying may overwrite. */
const detached = (domain: Domain, node: Node): Node =>
  node.op === 'load' || node.op === 'result' ? copy(domain, node) : over(domain, node);

class Scheduler {
  readonly storage = new Storage();
  operations: Operation[] = [];
  private readonly fusion = new Fusion(this.storage);
  private time = 0;

  /** Computes the nodes, for the operation that comes next to read. */
  private materialise(nodes: readonly Node[], label: string): Slot[] {
    const sweeps = this.fusion.sweepsFor(nodes, label, this.time);
    this.operations.push(...sweeps);
    this.time += sweeps.length;
    return nodes.map((node) => this.storage.read(this.fusion.slotOf(node), this.time));
  }

  private push(operation: Operation): void {
    this.operations.push(operation);
    this.time++;
  }

  private pushCopies(label: string, pairs: readonly (readonly [from: Slot, to: Slot])[]): void {
    const builder = new SweepBuilder(label, this.time);
    for (const [from, to] of pairs)
      builder.store(to, builder.instruction(to.domain, { op: 'load', slot: from, at: 'here' }));
    if (pairs.length > 0) this.push(builder.sweep);
  }

  statement(statement: Statement): void {
    if (statement.kind === 'solve') this.solve(statement);
    else this.repeat(statement);
  }

  private solve({ system, corrections }: Extract<Statement, { kind: 'solve' }>): void {
    const { field, controls, components } = system;
    const upperNode = over('face', system.upper);
    const faces = [upperNode, system.lower === system.upper ? upperNode : over('face', system.lower)];
    const rows = components.flatMap(({ diagonal, rowSum, residual, norm }) => [
      ...[diagonal, rowSum, residual].map((node) => over('cell', node)),
      norm,
    ]);
    const [upper, lower, ...slots] = this.materialise([...faces, ...rows], `assemble ${field}`);
    const solved = components.map(({ name }, k) => {
      const [diagonal, rowSum, residual, norm] = slots.slice(4 * k);
      const correction = this.storage.create('cell', this.time);
      this.fusion.place(corrections[k], correction);
      return { name, diagonal, rowSum, residual, norm, correction };
    });
    this.push({ kind: 'solve', field, controls, upper, lower, components: solved });
  }

  private repeat({ count, until, body, carried }: Extract<Statement, { kind: 'repeat' }>): void {
    const entries = this.materialise(
      carried.map(({ entry, within }) => over(within.domain, entry)),
      'enter loop',
    );
    const changing = carried.flatMap(({ within, next, exit }, k) => {
      const slot = exit ? this.storage.create(within.domain, this.time) : entries[k];
      for (const node of exit ? [within, exit] : [within]) this.fusion.place(node, slot);
      return exit ? [{ slot, entry: entries[k], next: detached(within.domain, next) }] : [];
    });
    this.pushCopies(
      'enter loop',
      changing.map(({ entry, slot }) => [entry, slot]),
    );

    const [outer, start] = [this.operations, this.time];
    this.operations = [];
    for (const statement of body) this.statement(statement);
    const done = until ? [detached('uniform', until)] : [];
    const slots = this.materialise([...changing.map(({ next }) => next), ...done], 'end pass');
    for (const { slot } of changing) this.storage.read(slot, this.time);
    this.pushCopies(
      'end pass',
      changing.map(({ slot }, k) => [slots[k], slot]),
    );
    this.storage.holdThrough(start, this.time);
    const operation = { kind: 'repeat', count, until: slots[changing.length], body: this.operations } as const;
    this.operations = outer;
    this.push(operation);
  }

  /** Returns the slots of the monitors. */
  finish(label: string, assignments: readonly Assignment[], monitors: readonly Node[]): Slot[] {
    const values = assignments.map(({ slot, value }) => detached(slot.domain, value));
    const slots = this.materialise([...values, ...monitors.map((node) => detached('uniform', node))], label);
    const copies = assignments.map(({ slot }, k) => [slots[k], slot] as const);
    this.pushCopies(
      'commit',
      copies.filter(([from, to]) => !this.storage.redirect(from, to)),
    );
    return slots.slice(values.length);
  }
}

export function schedule(
  label: string,
  statements: readonly Statement[],
  assignments: readonly Assignment[],
  monitors: readonly Node[],
): Plan {
  const scheduler = new Scheduler();
  for (const statement of statements) scheduler.statement(statement);
  const slots = scheduler.finish(label, assignments, monitors);
  scheduler.storage.assignKeys();
  return { operations: scheduler.operations, monitors: slots };
}
