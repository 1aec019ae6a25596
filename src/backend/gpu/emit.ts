// Writes a sweep as WGSL. Only numbers reach the text: never a name or anything else from a case.
import elementary from '../../../shaders/elementary.wgsl?raw';
import type { Block, Combine, Instruction, Register, Slot, Sweep } from '../../kernel/plan';
import type { Primitive } from '../../tensor/arithmetic';

export type Reduction = Block['reductions'][number];

/** The words of the kernel's uniform, before the offsets of its slots. */
export const SWEEP_HEADER = [
  'cellCount',
  'rows',
  'columns',
  'links',
  'boundaryRows',
  'boundaryFaces',
  'partials',
] as const;

export interface EmittedSweep {
  readonly source: string;
  readonly slots: readonly Slot[];
  /** Each workgroup leaves its part of reduction `k` in `work[partials + k groups + group]`. */
  readonly reductions: readonly Reduction[];
  readonly visits: { readonly cells: boolean; readonly faces: boolean };
}

export const COMBINE_CODE: Readonly<Record<Combine, number>> = { sum: 0, min: 1, max: 2 };
const IDENTITY: Readonly<Record<Combine, string>> = { sum: '0f', min: 'LARGEST', max: '-LARGEST' };
/** So many reductions share workgroup memory at a time. */
const BATCH = 32;

const FORMS: Partial<Record<Primitive, (a: string, b: string, c: string) => string>> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  neg: (a) => `-${a}`,
  less: (a, b) => `f32(${a} < ${b})`,
  lessEqual: (a, b) => `f32(${a} <= ${b})`,
  select: (condition, a, b) => `select(${b}, ${a}, ${condition} != 0f)`,
};
const BUILT_IN: ReadonlySet<Primitive> = new Set(['min', 'max', 'abs', 'floor', 'sqrt', 'exp', 'log']);
const ON_DIFFERENCE: ReadonlySet<Primitive> = new Set(['sub', 'less', 'lessEqual']);

const hasWork = ({ stores, reductions }: Block): boolean => stores.length + reductions.length > 0;
const accumulate = (combine: Combine, target: string, value: string): string =>
  `${target} = ${combine === 'sum' ? `${target} + ${value}` : `${combine}(${target}, ${value})`};`;

/** Guards such as 1e-300 and 1e300 keep their purpose at the ends of the range of f32. */
function literal(value: number): string {
  if (Number.isNaN(value)) return 'bitcast<f32>(thread.lane | 0x7fc00000u)';
  const size = value === 0 ? 0 : Math.min(Math.max(Math.abs(value), 1e-37), 1e37);
  return `${value < 0 ? '-' : ''}${Math.fround(size).toExponential(8)}f`;
}

class Emitter {
  readonly slots: Slot[] = [];
  readonly reductions: Reduction[];
  needsElementary = false;
  private readonly sweep: Sweep;
  private readonly pageOf: (slot: Slot) => number;
  private readonly definitions: ReadonlyMap<Register, Instruction>;
  /** Registers are renumbered as they appear, so that sweeps which do the same have the same text. */
  private readonly names = new Map<Register, string>();

  constructor(sweep: Sweep, pageOf: (slot: Slot) => number) {
    const blocks = [sweep.uniform, sweep.face, sweep.boundary, sweep.cell];
    this.sweep = sweep;
    this.pageOf = pageOf;
    this.reductions = blocks.flatMap(({ reductions }) => reductions);
    this.definitions = new Map(blocks.flatMap(({ instructions }) => instructions.map((line) => [line.result, line])));
  }

  private readonly name = (register: Register): string => {
    if (!this.names.has(register)) this.names.set(register, `r${this.names.size}`);
    return this.names.get(register) as string;
  };

  private numberOf(slot: Slot): number {
    const found = this.slots.findIndex(({ key }) => key === slot.key);
    return found < 0 ? this.slots.push(slot) - 1 : found;
  }

  private element(slot: Slot, index: string): string {
    return `page${this.pageOf(slot)}[s${this.numberOf(slot)} + ${index}]`;
  }

  /** Beyond 2^24 an f32 cannot tell an index from the next, so its distance from a constant is taken in integers. */
  private exactOperands(op: Primitive, operands: readonly Register[], index: string): string[] | undefined {
    const lines = operands.map((register) => this.definitions.get(register));
    const mark = lines.find((line) => line?.op === 'constant')?.value ?? Number.NaN;
    const comparesIndex = ON_DIFFERENCE.has(op) && lines.some((line) => line?.op === 'index');
    if (!comparesIndex || !(Math.abs(mark) < 2 ** 30)) return undefined;
    const whole = Math.floor(mark);
    return lines.map((line) => (line?.op === 'index' ? `f32(i32(${index}) - (${whole}))` : literal(mark - whole)));
  }

  private expression(line: Instruction, index: string): string {
    switch (line.op) {
      case 'constant':
        return literal(line.value);
      case 'index':
        return `f32(${index})`;
      case 'load':
        return this.element(line.slot, { here: index, owner: 'owner', neighbour: 'neighbour', inside: 'c' }[line.at]);
      default: {
        const operands = this.exactOperands(line.op, line.operands, index) ?? line.operands.map(this.name);
        const form = FORMS[line.op];
        if (form) return form(operands[0], operands[1], operands[2]);
        this.needsElementary ||= !BUILT_IN.has(line.op);
        return `${line.op}${BUILT_IN.has(line.op) ? '' : 'Of'}(${operands.join(', ')})`;
      }
    }
  }

  compute({ instructions }: Block, index: string): string[] {
    return instructions.map((line) => `let ${this.name(line.result)} = ${this.expression(line, index)};`);
  }

  keep({ stores, reductions }: Block, index: string): string[] {
    return [
      ...stores.map(({ slot, value }) => `${this.element(slot, index)} = ${this.name(value)};`),
      ...reductions.map((one) => accumulate(one.combine, `total${this.reductions.indexOf(one)}`, this.name(one.value))),
    ];
  }

  private gathered(side: 'toOwner' | 'toNeighbour' | 'fromBoundary'): string[] {
    return this.sweep.gathers.flatMap(({ result, combine, [side]: value }) =>
      value === undefined ? [] : [accumulate(combine, this.name(result), this.name(value))],
    );
  }

  /** Both cells of a face work it out, in the same way and so to the same bits. Its owner stores it. */
  faceLoop(): string[] {
    const { face } = this.sweep;
    const [toOwner, toNeighbour] = [this.gathered('toOwner'), this.gathered('toNeighbour')];
    if (!hasWork(face) && toOwner.length + toNeighbour.length === 0) return [];
    return [
      'let faces = row(rows, c);',
      'for (var e = faces.first; e < faces.end; e += SLICE) {',
      'let link = indices[links + e];',
      'if (link == NONE) { break; }',
      'let owned = (link & 1u) == 0u;',
      ...(toNeighbour.length === 0 ? ['if (!owned) { continue; }'] : []),
      'let f = link >> 1u;',
      'let other = indices[columns + e];',
      'let owner = select(other, c, owned);',
      'let neighbour = select(c, other, owned);',
      ...this.compute(face, 'f'),
      ...['if (owned) {', ...this.keep(face, 'f'), ...toOwner, '} else {', ...toNeighbour, '}'],
      '}',
    ];
  }

  boundaryLoop(): string[] {
    const { boundary } = this.sweep;
    const gathered = this.gathered('fromBoundary');
    if (!hasWork(boundary) && gathered.length === 0) return [];
    return [
      'let edge = row(boundaryRows, c);',
      'for (var e = edge.first; e < edge.end; e += SLICE) {',
      'let b = indices[boundaryFaces + e];',
      'if (b == NONE) { break; }',
      ...[...this.compute(boundary, 'b'), ...this.keep(boundary, 'b'), ...gathered],
      '}',
    ];
  }

  cellLoop(faceLoops: readonly string[]): string[] {
    const { cell, gathers } = this.sweep;
    if (!hasWork(cell) && faceLoops.length === 0) return [];
    return [
      'let cells = share(thread, cellCount);',
      'for (var c = cells.first; c < cells.end; c += LANES) {',
      ...gathers.map(({ result, combine }) => `var ${this.name(result)} = ${IDENTITY[combine]};`),
      ...[...faceLoops, ...this.compute(cell, 'c'), ...this.keep(cell, 'c')],
      '}',
    ];
  }
}

/** After one barrier, each reduction has a lane that combines what all the lanes hold of it. */
function partialResults(reductions: readonly Reduction[], first = 0): string[] {
  const batch = reductions.slice(first, first + BATCH);
  if (batch.length === 0) return [];
  return [
    ...(first > 0 ? ['workgroupBarrier();'] : []),
    ...batch.map((_, k) => `lanes[${k}][thread.lane] = total${first + k};`),
    'workgroupBarrier();',
    `for (var k = thread.lane; k < ${batch.length}u; k += LANES) {`,
    `let how = array(${batch.map(({ combine }) => `${COMBINE_CODE[combine]}u`).join(', ')})[k];`,
    'var total = lanes[k][0];',
    'for (var lane = 1u; lane < LANES; lane++) { total = combine(how, total, lanes[k][lane]); }',
    `work[partials + (${first}u + k) * thread.groups.x + thread.group.x] = total;`,
    '}',
    ...partialResults(reductions, first + BATCH),
  ];
}

export function emitSweep(sweep: Sweep, pageOf: (slot: Slot) => number): EmittedSweep {
  const emitter = new Emitter(sweep, pageOf);
  const { slots, reductions } = emitter;
  const uniforms = emitter.compute(sweep.uniform, '0u');
  const uniformStores = emitter.keep(sweep.uniform, '0u');
  const faceLoop = emitter.faceLoop();
  const cellLoop = emitter.cellLoop([...faceLoop, ...emitter.boundaryLoop()]);
  const words = [...SWEEP_HEADER, ...slots.map((_, k) => `s${k}`)];
  const source = [
    ...(emitter.needsElementary ? [elementary] : []),
    `@group(1) @binding(0) var<uniform> given: array<vec4u, ${Math.ceil(words.length / 4)}>;`,
    `var<workgroup> lanes: array<array<f32, LANES>, ${Math.max(1, Math.min(reductions.length, BATCH))}>;`,
    '@compute @workgroup_size(LANES)',
    'fn sweep(thread: Thread) {',
    ...words.map((word, k) => `let ${word} = given[${k >> 2}][${k & 3}];`),
    ...reductions.map(({ combine }, k) => `var total${k} = ${IDENTITY[combine]};`),
    'if (control.gate == RUNNING) {',
    ...uniforms,
    ...['if (thread.lane == 0u && thread.group.x == 0u) {', ...uniformStores, '}'],
    ...cellLoop,
    '}',
    ...partialResults(reductions),
    '}',
  ].join('\n');
  return { source, slots, reductions, visits: { cells: cellLoop.length > 0, faces: faceLoop.length > 0 } };
}
