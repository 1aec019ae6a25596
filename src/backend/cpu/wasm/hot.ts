// Gives a kernel that is called again and again with the same arguments a version that has them built in.
import type { Kernel } from './kernel';

/** Building in saves about a nanosecond on each row, and takes a few milliseconds. */
const ROWS_TO_PAY_OFF = 2e6;
const FEWEST_ROWS = 2000;

interface Call {
  readonly kernel: unknown;
  readonly values: readonly number[];
  rowsDone: number;
  fixed?: () => number;
}

export class HotCalls {
  private readonly memory: WebAssembly.Memory;
  private readonly rows: number;
  private readonly calls: Call[] = [];

  /** Each call works through `rows` rows. */
  constructor(memory: WebAssembly.Memory, rows: number) {
    this.memory = memory;
    this.rows = rows;
  }

  run<Arguments extends number[]>(kernel: Kernel<Arguments>, ...values: Arguments): void {
    const call = this.rows < FEWEST_ROWS ? undefined : this.find(kernel, values);
    if (call) {
      call.rowsDone += this.rows;
      if (call.rowsDone > ROWS_TO_PAY_OFF) call.fixed ??= kernel.fixed(this.memory, values);
    }
    if (call?.fixed) call.fixed();
    else kernel(this.memory)(...values);
  }

  private find(kernel: unknown, values: readonly number[]): Call {
    const found = this.calls.find(
      (call) => call.kernel === kernel && call.values.every((value, k) => value === values[k]),
    );
    return found ?? this.calls[this.calls.push({ kernel, values, rowsDone: 0 }) - 1];
  }
}
