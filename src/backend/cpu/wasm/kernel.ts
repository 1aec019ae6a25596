// Turns a function written with the builder into one that TypeScript can call.
import { Ints, Reals } from './arrays';
import { encodeModule, TYPE } from './binary';
import { define } from './statements';
import type { Int, Lanes, Real } from './values';

/** Each kind of parameter turns the number that a caller passes into what the kernel's source sees. */
export const INT = (value: Int): Int => value;
export const REAL = (value: Real): Real => value;
export const INTS = (address: Int): Ints => new Ints(address);
export const REALS = (address: Int): Reals => new Reals(address);
export const PAIRS = (address: Int): Reals => new Reals(address, 2);
export const realsOf = (lanes: Lanes): typeof REALS => (lanes === 1 ? REALS : PAIRS);

type Parameter = (value: never) => unknown;
type Seen<P extends readonly Parameter[]> = { [K in keyof P]: ReturnType<P[K]> };
type Passed<P extends readonly Parameter[]> = { -readonly [K in keyof P]: number };

/** Arrays are passed as their addresses in `memory`. */
export type Kernel<Arguments extends number[]> = (memory: WebAssembly.Memory) => (...values: Arguments) => number;

/** Nothing is written or compiled until the kernel is first given a memory. */
export function kernel<const P extends readonly Parameter[]>(
  name: string,
  parameters: P,
  source: (...values: Seen<P>) => unknown,
): Kernel<Passed<P>> {
  let module: WebAssembly.Module | undefined;
  const instances = new WeakMap<WebAssembly.Memory, (...values: Passed<P>) => number>();
  const compile = (): WebAssembly.Module => {
    const types = parameters.map((kind) => (kind === REAL ? TYPE.real : TYPE.int));
    const code = define(types, (...values) => {
      const seen = parameters.map((kind, k) => kind(values[k] as never));
      return source(...(seen as Seen<P>)) as Real | undefined;
    });
    return new WebAssembly.Module(encodeModule(name, code));
  };
  return (memory) => {
    let run = instances.get(memory);
    if (run) return run;
    module ??= compile();
    const imports = { heap: { memory }, math: Math as unknown as WebAssembly.ModuleImports };
    run = new WebAssembly.Instance(module, imports).exports.run as (...values: Passed<P>) => number;
    instances.set(memory, run);
    return run;
  };
}
