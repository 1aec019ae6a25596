// The WebAssembly binary format, as far as Froth's kernels need it.

/** Bytes, nested as they were built. */
export type Code = number | readonly Code[];

export const TYPE = { int: 0x7f, real: 0x7c, pair: 0x7b } as const;
export type ValueType = (typeof TYPE)[keyof typeof TYPE];

export interface FunctionCode {
  readonly parameters: readonly ValueType[];
  readonly results: readonly ValueType[];
  readonly locals: readonly ValueType[];
  /** The functions of `Math` that it calls, by name and number of arguments. */
  readonly imports: readonly (readonly [name: string, arity: number])[];
  readonly body: Code;
}

export function unsigned(value: number): Code {
  return value < 128 ? value : [(value & 127) | 128, unsigned(value >>> 7)];
}

export function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signed(value >> 7)];
}

const scratch = new DataView(new ArrayBuffer(8));

export function float64(value: number): Code {
  scratch.setFloat64(0, value, true);
  return [...new Uint8Array(scratch.buffer)];
}

export const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (let k = 0; k < code.length; k++) flatten(code[k], bytes);
  return bytes;
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (ascii: string): Code => list([...ascii].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];
const signature = (parameters: readonly ValueType[], results: readonly ValueType[]): Code => [
  0x60,
  list(parameters),
  list(results),
];

/** A module of one function, which it exports as `run`. Profilers show it as `name`. */
export function encodeModule(
  name: string,
  { parameters, results, locals, imports, body }: FunctionCode,
): Uint8Array<ArrayBuffer> {
  const { real } = TYPE;
  const mathImports = imports.map(([key, arity]) => [text('math'), text(key), 0, arity]);
  const label = text(name.replace(/[^ -~]/g, '?'));
  const module = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [signature(parameters, results), signature([real], [real]), signature([real, real], [real])]),
    section(2, [[text('heap'), text('memory'), 2, 0, 0], ...mathImports]),
    section(3, [0]),
    section(7, [[text('run'), 0, imports.length]]),
    section(10, [sized([list(locals.map((type) => [1, type])), body, 0x0b])]),
    [0, sized([text('name'), section(1, [[imports.length, label]])])],
  ];
  return new Uint8Array(flatten(module));
}
