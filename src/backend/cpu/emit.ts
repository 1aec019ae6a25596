// Writes a sweep as JavaScript. Only numbers reach the text: never a name or anything else from a case.
import type { Block, Combine, Instruction, Register, Slot, Sweep } from '../../kernel/plan';
import type { Primitive } from '../../tensor/arithmetic';

export const IDENTITY: Readonly<Record<Combine, number>> = { sum: 0, min: Infinity, max: -Infinity };

/** Each source is the body of a function of `(begin, end)`, or absent where there is no such work. */
export interface EmittedSweep {
  /** Named `a0`, `a1` and so on. */
  readonly slots: readonly Slot[];
  /** How many partial results each cell keeps in the arrays named `sum`, `min` and `max`. */
  readonly partials: Readonly<Record<Combine, number>>;
  readonly loops: readonly {
    readonly over: keyof Omit<Sweep, 'kind' | 'label' | 'gathers'>;
    readonly source: string;
  }[];
}

const FORMS: Partial<Record<Primitive, (a: string, b: string, c: string) => string>> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  neg: (a) => `-${a}`,
  min: (a, b) => `${a} < ${b} ? ${a} : ${b}`,
  max: (a, b) => `${a} > ${b} ? ${a} : ${b}`,
  less: (a, b) => `${a} < ${b} ? 1 : 0`,
  lessEqual: (a, b) => `${a} <= ${b} ? 1 : 0`,
  select: (condition, a, b) => `${condition} !== 0 ? ${a} : ${b}`,
};

const name = (register: Register): string => `r${register}`;
const hasWork = ({ stores, reductions }: Block): boolean => stores.length + reductions.length > 0;

function accumulate(combine: Combine, target: string, value: string): string {
  if (combine === 'sum') return `${target} += ${value};`;
  return `if (${value} ${combine === 'min' ? '<' : '>'} ${target}) ${target} = ${value};`;
}

class Emitter {
  readonly slots: Slot[] = [];
  readonly partials = { sum: 0, min: 0, max: 0 };
  private readonly sweep: Sweep;
  /** Each gather's place among a cell's partial results. */
  private readonly lanes: (number | undefined)[];

  constructor(sweep: Sweep) {
    this.sweep = sweep;
    this.lanes = sweep.gathers.map(({ combine, toNeighbour, fromBoundary }) =>
      toNeighbour === undefined && fromBoundary === undefined ? undefined : this.partials[combine]++,
    );
  }

  private array(slot: Slot): string {
    const found = this.slots.findIndex(({ key }) => key === slot.key);
    return `a${found < 0 ? this.slots.push(slot) - 1 : found}`;
  }

  private expression(instruction: Instruction, index: string): string {
    switch (instruction.op) {
      case 'constant':
        return `${instruction.value}`;
      case 'index':
        return index;
      case 'load': {
        const at = { here: index, owner: 'c', neighbour: 'n', inside: 'c' }[instruction.at];
        return `${this.array(instruction.slot)}[${at}]`;
      }
      default: {
        const operands = instruction.operands.map(name);
        const [a, b, c] = operands;
        return FORMS[instruction.op]?.(a, b, c) ?? `Math.${instruction.op}(${operands.join(', ')})`;
      }
    }
  }

  private compute(instructions: readonly Instruction[], index: string): string[] {
    return instructions.map((line) => `const ${name(line.result)} = ${this.expression(line, index)};`);
  }

  private keep({ stores, reductions }: Block, index: string): string[] {
    return [
      ...stores.map(({ slot, value }) => `${this.array(slot)}[${index}] = ${name(value)};`),
      ...reductions.map(({ combine, value, slot }) => accumulate(combine, `${this.array(slot)}Total`, name(value))),
    ];
  }

  private partial(gather: number, cell: string): string {
    const { combine } = this.sweep.gathers[gather];
    return `${combine}[${cell} * ${this.partials[combine]} + ${this.lanes[gather]}]`;
  }

  private scatter(side: 'toNeighbour' | 'fromBoundary', cell: string): string[] {
    return this.sweep.gathers.flatMap((gather, k) => {
      const value = gather[side];
      return value === undefined ? [] : [accumulate(gather.combine, this.partial(k, cell), name(value))];
    });
  }

  /** Puts the uniform values and the running totals of `blocks` round a loop. */
  private wrap(blocks: readonly Block[], index: string, body: readonly string[]): string {
    const totals = blocks.flatMap(({ reductions }) => reductions.map(({ slot }) => this.array(slot)));
    return [
      ...this.compute(this.sweep.uniform.instructions, '0'),
      ...totals.map((array) => `let ${array}Total = ${array}[0];`),
      `for (let ${index} = begin; ${index} < end; ${index}++) {`,
      ...body,
      '}',
      ...totals.map((array) => `${array}[0] = ${array}Total;`),
    ].join('\n');
  }

  /** A loop with no gathering in it. `cells` finds the cells that its loads refer to. */
  plainLoop(block: Block, cells: string, more: readonly string[] = []): string {
    const instructions = block === this.sweep.uniform ? [] : block.instructions;
    return this.wrap([block], 'i', [cells, ...this.compute(instructions, 'i'), ...this.keep(block, 'i'), ...more]);
  }

  boundaryLoop(): string {
    return this.plainLoop(this.sweep.boundary, 'const c = boundaryCell[i];', this.scatter('fromBoundary', 'c'));
  }

  /**
   * Visits each face once, from its owner, and leaves the neighbour's share waiting. Owners come before their
   * neighbours, so a cell is complete after its own faces. Taking a partial result also clears it for the next sweep.
   */
  gatherLoop(): string {
    const { face, cell, gathers } = this.sweep;
    const isOwnerLoad = (line: Instruction): boolean => line.op === 'load' && line.at === 'owner';
    return this.wrap([face, cell], 'c', [
      ...gathers.map(({ result, combine }) => `let ${name(result)} = ${IDENTITY[combine]};`),
      ...this.compute(face.instructions.filter(isOwnerLoad), 'f'),
      'for (let f = ownerStart[c], last = ownerStart[c + 1]; f < last; f++) {',
      'const n = neighbour[f];',
      ...this.compute(
        face.instructions.filter((line) => !isOwnerLoad(line)),
        'f',
      ),
      ...this.keep(face, 'f'),
      ...gathers.flatMap(({ result, combine, toOwner }) =>
        toOwner === undefined ? [] : [accumulate(combine, name(result), name(toOwner))],
      ),
      ...this.scatter('toNeighbour', 'n'),
      '}',
      ...gathers.flatMap(({ result, combine }, k) => {
        if (this.lanes[k] === undefined) return [];
        const partial = this.partial(k, 'c');
        return [accumulate(combine, name(result), partial), `${partial} = ${IDENTITY[combine]};`];
      }),
      ...this.compute(cell.instructions, 'c'),
      ...this.keep(cell, 'c'),
    ]);
  }
}

export function emitSweep(sweep: Sweep): EmittedSweep {
  const emitter = new Emitter(sweep);
  const loops: EmittedSweep['loops'][number][] = [];
  if (hasWork(sweep.uniform)) loops.push({ over: 'uniform', source: emitter.plainLoop(sweep.uniform, '') });
  if (hasWork(sweep.boundary) || sweep.gathers.some(({ fromBoundary }) => fromBoundary !== undefined))
    loops.push({ over: 'boundary', source: emitter.boundaryLoop() });
  if (sweep.gathers.length > 0) loops.push({ over: 'cell', source: emitter.gatherLoop() });
  else {
    const cells = 'const c = owner[i], n = neighbour[i];';
    if (hasWork(sweep.face)) loops.push({ over: 'face', source: emitter.plainLoop(sweep.face, cells) });
    if (hasWork(sweep.cell)) loops.push({ over: 'cell', source: emitter.plainLoop(sweep.cell, '') });
  }
  return { slots: emitter.slots, partials: emitter.partials, loops };
}
