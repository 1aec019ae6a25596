// Writes the loops of a sweep as WebAssembly. Each pass of a loop does two elements, one in each lane, with no branch.
import type { Combine, Domain, Gather, Instruction, Register, Slot, Sweep } from '../../kernel/plan';
import { Ints, Reals } from './wasm/arrays';
import type { Address } from './wasm/heap';
import { INT, type Kernel, kernel } from './wasm/kernel';
import { callMath, hold, loop, when } from './wasm/statements';
import { type Condition, type Int, int, pairOf, type Real, real, zip } from './wasm/values';

export const IDENTITY: Readonly<Record<Combine, number>> = { sum: 0, min: Infinity, max: -Infinity };

/** Where a sweep's data is. A domain of odd size ends in a spare element, whose cells are a spare cell. */
export interface Layout {
  size(domain: Domain): number;
  address(slot: Slot): Address;
  /** The `k`th array of partial results: a ring of `window` pairs, one for each cell, that is the identity between sweeps. */
  partial(combine: Combine, k: number): Address;
  readonly window: number;
  /** Each boundary face's own number. */
  readonly boundaryOrder: Address;
  readonly cells: Readonly<Record<'owner' | 'neighbour' | 'inside', Address>>;
}

/** Does the pairs of elements from `begin` up to `end`. */
export type Loop = Kernel<[begin: number, end: number]>;

/** One or two gathers that combine alike. Faces add to both with one instruction, and the cell loop collects them. */
interface Partial {
  readonly combine: Combine;
  readonly gathers: readonly Gather[];
  readonly array: Reals;
}

/** Something that a loop leaves behind, and the registers that it needs. */
interface Effect {
  readonly needs: readonly Register[];
  readonly write: (i: Int) => void;
}

const SIDES = {
  uniform: [],
  cell: [],
  face: [
    ['toOwner', 'owner'],
    ['toNeighbour', 'neighbour'],
  ],
  boundary: [['fromBoundary', 'inside']],
} as const;

const combined = (combine: Combine, a: Real, b: Real): Real => (combine === 'sum' ? a.add(b) : a[combine](b));

/** What one cell gains, the other loses. */
function isConservative({ combine, toOwner, toNeighbour }: Gather, { face }: Sweep): boolean {
  const line = face.instructions.find(({ result }) => result === toNeighbour);
  return combine === 'sum' && line?.op === 'neg' && line.operands[0] === toOwner;
}

function pairUp(sweep: Sweep, layout: Layout): Partial[] {
  const { gathers } = sweep;
  const kind = (one: Gather): number =>
    isConservative(one, sweep) ? 2 : Number((one.toOwner ?? one.toNeighbour) !== undefined);
  return (['sum', 'min', 'max'] as const).flatMap((combine) => {
    const alike = gathers.filter((one) => one.combine === combine).sort((a, b) => kind(b) - kind(a));
    return Array.from({ length: Math.ceil(alike.length / 2) }, (_, k) => ({
      combine,
      gathers: alike.slice(2 * k, 2 * k + 2),
      array: new Reals(layout.partial(combine, k), 2),
    }));
  });
}

class LoopWriter {
  private readonly sweep: Sweep;
  private readonly domain: Domain;
  private readonly layout: Layout;
  private readonly partials: readonly Partial[];
  private readonly instructions: Map<Register, Instruction>;
  private readonly values = new Map<Register, Real>();
  private readonly conditions = new Map<Register, Condition>();
  private readonly cells = new Map<keyof Layout['cells'], Int[]>();
  /** The pair being worked on. There is none before the loop, where uniform values are worked out. */
  private i?: Int;

  constructor(sweep: Sweep, domain: Domain, layout: Layout, partials: readonly Partial[]) {
    this.sweep = sweep;
    this.domain = domain;
    this.layout = layout;
    this.partials = partials;
    const lines = [...sweep.uniform.instructions, ...sweep[domain].instructions];
    this.instructions = new Map(lines.map((line) => [line.result, line]));
  }

  write(begin: Int, end: Int): void {
    const { stores, reductions } = this.sweep[this.domain];
    const totals = reductions.map(({ combine }) => hold(real(IDENTITY[combine], 2)));
    const effects: Effect[] = [
      ...stores.map(({ slot, value }) => ({
        needs: [value],
        write: (i: Int) => new Reals(this.layout.address(slot), 2).set(i, this.value(value)),
      })),
      ...reductions.map(({ combine, value }, k) => ({
        needs: [value],
        write: (i: Int) => totals[k].set(combined(combine, totals[k], this.unlessSpare(i, value, combine))),
      })),
      ...this.partials.flatMap((partial) => this.scatters(partial)),
    ];
    this.hoistUniforms(effects);
    // Each effect follows its last value at once, which frees that value's register.
    effects.sort((a, b) => Math.max(...a.needs) - Math.max(...b.needs));
    loop(begin, end, (i) => {
      this.i = i;
      for (const effect of effects) effect.write(i);
      if (this.domain === 'cell') for (const partial of this.partials) this.collect(partial, i);
    });
    if (this.domain === 'cell') this.clearSpareCell(end);
    reductions.forEach(({ slot, combine }, k) => {
      const total = new Reals(this.layout.address(slot));
      total.set(0, combined(combine, total.at(0), combined(combine, totals[k].lane(0), totals[k].lane(1))));
    });
  }

  /** What the spare cell was given must not be there for the cell that next has its place in the ring. */
  private clearSpareCell(end: Int): void {
    const spare = this.layout.size('cell');
    when(end.mul(2).equals(spare), () => {
      for (const { array, combine } of this.partials) array.set(this.inRing(int(spare)), IDENTITY[combine]);
    });
  }

  private hoistUniforms(effects: readonly Effect[]): void {
    const needed = new Set(effects.flatMap(({ needs }) => needs));
    for (const register of needed) {
      const line = this.instructions.get(register);
      if (line && 'operands' in line) for (const operand of line.operands) needed.add(operand);
    }
    for (const { result } of this.sweep.uniform.instructions) if (needed.has(result)) this.value(result);
  }

  private position(i: Int): Real {
    return pairOf(real(0), real(1)).add(i.mul(2).toReal());
  }

  private index(i: Int): Real {
    if (this.domain !== 'boundary') return this.position(i);
    const [first, second] = [0, 4].map((skip) => new Ints(this.layout.boundaryOrder + skip).at(i.mul(2)).toReal());
    return pairOf(first, second);
  }

  private unlessSpare(i: Int, register: Register, combine: Combine): Real {
    const [size, value] = [this.layout.size(this.domain), this.value(register)];
    return size % 2 === 0 ? value : this.position(i).less(size).choose(value, IDENTITY[combine]);
  }

  private inRing(cell: Int): Int {
    const { window } = this.layout;
    return window > this.layout.size('cell') ? cell : cell.and(window - 1);
  }

  private cellsAt(place: keyof Layout['cells'], i: Int): Int[] {
    const found =
      this.cells.get(place) ?? [0, 4].map((skip) => hold(new Ints(this.layout.cells[place] + skip).at(i.mul(2))));
    this.cells.set(place, found);
    return found;
  }

  private scatters({ combine, gathers, array }: Partial): Effect[] {
    return SIDES[this.domain].flatMap(([side, place]) => {
      const subtracts = side === 'toNeighbour' && gathers.every((gather) => isConservative(gather, this.sweep));
      const registers = [0, 1].map((k) => gathers[k]?.[subtracts ? 'toOwner' : side]);
      const write = (i: Int): void => {
        const [a, b] = registers.map((one) => (one === undefined ? real(IDENTITY[combine], 2) : this.value(one)));
        for (const [lane, cell] of this.cellsAt(place, i)
          .map((cell) => this.inRing(cell))
          .entries())
          if (subtracts) array.sub(cell, zip(a, b, lane));
          else array.set(cell, combined(combine, array.at(cell), zip(a, b, lane)));
      };
      const needs = registers.filter((one) => one !== undefined);
      return needs.length > 0 ? { needs, write } : [];
    });
  }

  /** Takes the results of two cells, and clears them for the next sweep. */
  private collect({ combine, gathers, array }: Partial, i: Int): void {
    if (this.values.has(gathers[0].result)) return;
    const cells = [this.inRing(i.mul(2)), this.inRing(i.mul(2)).add(1)];
    const [first, second] = cells.map((cell) => hold(array.at(cell)));
    for (const cell of cells) array.set(cell, IDENTITY[combine]);
    for (const [lane, { result }] of gathers.entries()) this.values.set(result, hold(zip(first, second, lane)));
  }

  /** Writes the code for a register when it is first needed. */
  private value(register: Register): Real {
    if (!this.values.has(register)) {
      const line = this.instructions.get(register);
      const partial = line
        ? undefined
        : this.partials.find(({ gathers }) => gathers.some(({ result }) => result === register));
      if (line) this.values.set(register, hold(this.evaluate(line)));
      else if (partial && this.i) this.collect(partial, this.i);
    }
    const value = this.values.get(register);
    if (!value) throw new Error(`The ${this.domain} block of "${this.sweep.label}" has no register ${register}`);
    return value;
  }

  private evaluate(line: Instruction): Real {
    const { i } = this;
    if (line.op === 'constant') return real(line.value, 2);
    if (line.op === 'index') return i ? this.index(i) : real(0, 2);
    if (line.op === 'load') {
      const address = this.layout.address(line.slot);
      if (!i || line.slot.domain === 'uniform') return real(new Reals(address).at(0), 2);
      if (line.at === 'here') return new Reals(address, 2).at(i);
      const [first, second] = this.cellsAt(line.at, i);
      return new Reals(address).gather(first, second);
    }
    const operands = line.operands.map((operand) => this.value(operand));
    const [a, b, c] = operands;
    switch (line.op) {
      case 'add':
      case 'sub':
      case 'mul':
      case 'div':
        return a[line.op](b);
      case 'min':
      case 'max':
        return b[line.op](a);
      case 'neg':
      case 'abs':
      case 'floor':
      case 'sqrt':
        return a[line.op]();
      case 'less':
      case 'lessEqual': {
        const condition = hold(a[line.op](b));
        this.conditions.set(line.result, condition);
        return condition.choose(1, 0);
      }
      case 'select':
        return (this.conditions.get(line.operands[0]) ?? a.differs(0)).choose(b, c);
      default: {
        const [first, second] = [0, 1].map((lane) =>
          callMath(
            line.op,
            operands.map((operand) => operand.lane(lane)),
          ),
        );
        return pairOf(first, second);
      }
    }
  }
}

/** A loop for each domain that has work. A cell's turn must come after those of all its faces. */
export function emitSweep(sweep: Sweep, layout: Layout): { readonly [Key in Domain]?: Loop } {
  const partials = pairUp(sweep, layout);
  const hasWork = (domain: Domain): boolean =>
    sweep[domain].stores.length + sweep[domain].reductions.length > 0 ||
    sweep.gathers.some((gather) => domain === 'cell' || SIDES[domain].some(([side]) => gather[side] !== undefined));
  const write = (domain: Domain): Loop =>
    kernel(`${sweep.label}: ${domain}`, [INT, INT], (begin, end) =>
      new LoopWriter(sweep, domain, layout, partials).write(begin, end),
    );
  const domains = (['uniform', 'boundary', 'face', 'cell'] as const).filter(hasWork);
  return Object.fromEntries(domains.map((domain) => [domain, write(domain)]));
}
