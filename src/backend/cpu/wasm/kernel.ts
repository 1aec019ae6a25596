// Turns a function written with the builder into one that TypeScript can call.
import { Ints, Reals } from './arrays';
import { encodeModule, type FunctionCode, TYPE } from './binary';
import { define } from './statements';
import { type Int, int, type Lanes, type Real, real } from './values';

/** Each kind of parameter turns the number that a caller passes into what the kernel's source sees. */
export const INT = (value: Int | number): Int => int(value);
export const REAL = (value: Real | number): Real => real(value);
export const INTS = (address: Int | number): Ints => new Ints(address);
export const REALS = (address: Int | number): Reals => new Reals(address);
export const PAIRS = (address: Int | number): Reals => new Reals(address, 2);
export const realsOf = (lanes: Lanes): typeof REALS => (lanes === 1 ? REALS : PAIRS);

type Parameter = (value: never) => unknown;
type Seen<P extends readonly Parameter[]> = { [K in keyof P]: ReturnType<P[K]> };
type Passed<P extends readonly Parameter[]> = { -readonly [K in keyof P]: number };

/** Arrays are passed as their addresses in `memory`. */
export interface Kernel<Arguments extends number[]> {
  (memory: WebAssembly.Memory): (...values: Arguments) => number;
  /** The same with its arguments built in, which leaves more registers free. */
  fixed(memory: WebAssembly.Memory, values: Arguments): () => number;
}

const compile = (name: string, code: FunctionCode): WebAssembly.Module =>
  new WebAssembly.Module(encodeModule(name, code));

function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): (...values: number[]) => number {
  const imports = { heap: { memory }, math: Math as unknown as WebAssembly.ModuleImports };
  return new WebAssembly.Instance(module, imports).exports.run as (...values: number[]) => number;
}

/** Nothing is written or compiled until the kernel is first given a memory. */
export function kernel<const P extends readonly Parameter[]>(
  name: string,
  parameters: P,
  source: (...values: Seen<P>) => unknown,
): Kernel<Passed<P>> {
  const write = (...values: unknown[]): Real | undefined =>
    source(...(parameters.map((kind, k) => kind(values[k] as never)) as Seen<P>)) as Real | undefined;
  let module: WebAssembly.Module | undefined;
  const instances = new WeakMap<WebAssembly.Memory, (...values: number[]) => number>();
  const bind = (memory: WebAssembly.Memory): ((...values: number[]) => number) => {
    let run = instances.get(memory);
    if (run) return run;
    module ??= compile(
      name,
      define(
        parameters.map((kind) => (kind === REAL ? TYPE.real : TYPE.int)),
        write,
      ),
    );
    run = instantiate(module, memory);
    instances.set(memory, run);
    return run;
  };
  const fixed = (memory: WebAssembly.Memory, values: number[]): (() => number) =>
    instantiate(
      compile(
        name,
        define([], () => write(...values)),
      ),
      memory,
    );
  return Object.assign(bind, { fixed });
}
