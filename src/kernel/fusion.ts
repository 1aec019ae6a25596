// Fuses nodes into as few sweeps as their stencils allow, and decides what to store and what to work out again.
import { type Node, ZERO } from './node';
import type { Register, Slot, Sweep } from './plan';
import type { Storage } from './storage';
import { SweepBuilder } from './sweepBuilder';

/** Costs, in loads from memory. */
const STORE_AND_LOAD = 2.4;
const COST: Partial<Record<Node['op'], number>> = {
  ...{ neg: 0, copy: 0, index: 0, shift: 0.1, add: 0.1, sub: 0.1, mul: 0.1, abs: 0.1 },
  ...{ min: 0.3, max: 0.3, less: 0.2, lessEqual: 0.2, select: 0.3, div: 0.8, sqrt: 1.2 },
};

interface Fused {
  readonly builder: SweepBuilder;
  readonly registers: Map<Node, Register>;
}

/** Whether a uniform node is worked out from a reduction that has yet to run. */
function waitsForReduction(root: Node, pending: ReadonlySet<Node>): boolean {
  const found = new Set<Node>(root.op === 'reduce' ? [] : [root]);
  for (const node of found) {
    if (node.op === 'reduce') return true;
    for (const operand of node.operands) if (pending.has(operand)) found.add(operand);
  }
  return false;
}

export class Fusion {
  private readonly storage: Storage;
  private readonly slots = new Map<Node, Slot>();
  /** The sweep that first computed each node. */
  private readonly homes = new Map<Node, Fused>();

  constructor(storage: Storage) {
    this.storage = storage;
  }

  /** Says where a `result` node is found. */
  place(node: Node, slot: Slot): void {
    this.slots.set(node, slot);
  }

  /** Makes the sweeps that leave every root in a slot. The first of them runs at `time`. */
  sweepsFor(roots: readonly Node[], label: string, time: number): Sweep[] {
    return this.levels(roots).map((targets, level) => {
      const fused = { builder: new SweepBuilder(`${label} ${level + 1}`, time + level), registers: new Map() };
      for (const node of targets) this.compute(node, fused);
      return fused.builder.sweep;
    });
  }

  /** The slot of a node that an earlier sweep computed, which is told to store it if it does not yet. */
  slotOf(node: Node): Slot {
    const found = node.op === 'load' ? node.slot : this.slots.get(node);
    if (found) return found;
    const home = this.homes.get(node);
    const register = home?.registers.get(node);
    if (!home || register === undefined) throw new Error(`A ${node.op} node is read before it is computed`);
    const slot = this.storage.create(node.domain, home.builder.time);
    home.builder.store(slot, register);
    this.slots.set(node, slot);
    return slot;
  }

  private isAvailable(node: Node): boolean {
    return node.op === 'load' || node.op === 'result' || this.homes.has(node);
  }

  /**
   * What each sweep must finish, earliest first. A face needs its cells finished, and a reduction's user needs the
   * whole domain finished. Within that, every node runs as late as it can, where it is most likely to stay in a register.
   */
  private levels(roots: readonly Node[]): Node[][] {
    const pending = new Set(roots.filter((root) => !this.isAvailable(root)));
    const targets = new Set(pending);
    for (const node of pending)
      for (const operand of node.operands)
        if (operand.op !== 'constant' && !this.isAvailable(operand)) pending.add(operand);

    const sweepsBeforeLast = new Map<Node, number>();
    // Arithmetic on the last reductions takes a sweep of its own, which should not also have to go over the mesh.
    if ([...targets].some((root) => root.domain === 'uniform' && waitsForReduction(root, pending)))
      for (const root of targets) if (root.domain !== 'uniform' || root.op === 'reduce') sweepsBeforeLast.set(root, 1);
    for (const node of [...pending].sort((a, b) => b.id - a.id)) {
      for (const operand of node.operands.filter((operand) => pending.has(operand))) {
        const waits = node.op === 'across' || operand.op === 'reduce';
        if (waits) targets.add(operand);
        const lead = (sweepsBeforeLast.get(node) ?? 0) + (waits ? 1 : 0);
        sweepsBeforeLast.set(operand, Math.max(lead, sweepsBeforeLast.get(operand) ?? 0));
      }
    }
    const levels: Node[][] = [];
    for (const node of targets) {
      const level = sweepsBeforeLast.get(node) ?? 0;
      levels[level] ??= [];
      levels[level].push(node);
    }
    return levels.filter(Boolean).reverse();
  }

  private compute(node: Node, fused: Fused): void {
    if (node.op !== 'reduce') {
      this.register(node, fused);
      return;
    }
    const slot = this.storage.create('uniform', fused.builder.time);
    fused.builder.reduce(node.over, node.combine, slot, this.register(node.operands[0], fused));
    this.slots.set(node, slot);
    this.homes.set(node, fused);
  }

  private register(node: Node, fused: Fused): Register {
    let register = fused.registers.get(node);
    if (register !== undefined) return register;
    const reload = this.isAvailable(node) && (this.isStored(node) || this.costAgain(node, fused) > STORE_AND_LOAD);
    register = reload ? this.load(node, node, fused) : this.evaluate(node, fused);
    fused.registers.set(node, register);
    if (!this.isAvailable(node)) this.homes.set(node, fused);
    return register;
  }

  private isStored(node: Node): boolean {
    return node.op === 'load' || this.slots.has(node);
  }

  /** What it takes to work a node out again from what is stored. It stops counting once storing is the cheaper. */
  private costAgain(node: Node, fused: Fused, spent = 0): number {
    if (node.domain === 'uniform' || fused.registers.has(node)) return spent;
    if (this.isStored(node) || node.op === 'across') return spent + 1;
    let cost = spent + Math.max(COST[node.op] ?? Infinity, 0.01);
    for (const operand of node.operands) if (cost <= STORE_AND_LOAD) cost = this.costAgain(operand, fused, cost);
    return cost;
  }

  private load(node: Node, from: Node, { builder }: Fused): Register {
    const slot = this.storage.read(this.slotOf(from), builder.time);
    const at = node !== from && node.op === 'across' ? node.at : 'here';
    return builder.instruction(node.domain, { op: 'load', slot, at });
  }

  private evaluate(node: Node, fused: Fused): Register {
    const { builder } = fused;
    const operand = (of: Node): Register => this.register(of, fused);
    switch (node.op) {
      case 'load':
      case 'result':
      case 'reduce':
        return this.load(node, node, fused);
      case 'across':
        return this.load(node, node.operands[0], fused);
      case 'constant':
        return builder.instruction('uniform', { op: 'constant', value: node.value });
      case 'index':
        return builder.instruction(node.domain, { op: 'index' });
      case 'copy':
        return operand(node.operands[0]);
      case 'shift': {
        const level = builder.instruction('uniform', { op: 'constant', value: node.value });
        return builder.instruction(node.domain, { op: 'add', operands: [level, operand(node.operands[0])] });
      }
      case 'gather': {
        const [toOwner, toNeighbour, fromBoundary] = node.operands.map((part) =>
          part === ZERO && node.combine === 'sum' ? undefined : operand(part),
        );
        return builder.gather({ combine: node.combine, toOwner, toNeighbour, fromBoundary });
      }
      default:
        return builder.instruction(node.domain, { op: node.op, operands: node.operands.map(operand) });
    }
  }
}
