// Values that vary in time: a constant, a table, a sine or a polynomial. The host evaluates them for each step.
import type { Dictionary } from '../../foam/dictionary';
import type { ItemReader } from '../../foam/items';
import { fail } from '../../foam/problem';
import { componentCount, type TensorType } from '../../tensor/types';

export type TimeFunction = (time: number) => readonly number[];

const KINDS = ['constant', 'uniform', 'table', 'sine', 'polynomial'] as const;

function readTable(reader: ItemReader, settings: Dictionary, type: TensorType): TimeFunction {
  const rows = reader.list().all((list) => {
    const row = list.list();
    return { time: row.scalar(), value: row.tensor(type) };
  });
  if (rows.length === 0 || rows.some((row, i) => i > 0 && row.time <= rows[i - 1].time))
    fail('The times of a table must rise from row to row.', reader.source, 'Write it as ((0 a) (1 b) ...).');
  const repeats = settings.choice('outOfBounds', ['clamp', 'warn', 'repeat'], 'clamp') === 'repeat';
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const period = last.time - first.time;
  return (now) => {
    const time = repeats && period > 0 ? now - period * Math.floor((now - first.time) / period) : now;
    const after = rows.findIndex((row) => row.time > time);
    if (after <= 0) return after === 0 ? first.value : last.value;
    const [a, b] = [rows[after - 1], rows[after]];
    return a.value.map((value, k) => value + ((time - a.time) / (b.time - a.time)) * (b.value[k] - value));
  };
}

/** `amplitude sin(2 pi frequency (t - t0)) scale + level`. */
function readSine(settings: Dictionary, type: TensorType): TimeFunction {
  const start = settings.scalar(['t0', 'start'], 0);
  const frequency = readTimeFunction(settings, 'frequency', 'scalar');
  const level = readTimeFunction(settings, 'level', type);
  // One generation has a scalar amplitude and a typed scale; the other has a typed amplitude alone.
  const hasScale = settings.has('scale');
  const scale = readTimeFunction(settings, hasScale ? 'scale' : 'amplitude', type);
  const amplitude =
    hasScale && settings.has('amplitude') ? readTimeFunction(settings, 'amplitude', 'scalar') : () => [1];
  return (time) => {
    const wave = amplitude(time)[0] * Math.sin(2 * Math.PI * frequency(time)[0] * (time - start));
    return scale(time).map((value, k) => wave * value + level(time)[k]);
  };
}

function readPolynomial(reader: ItemReader, type: TensorType): TimeFunction {
  const terms = reader.list().all((list) => {
    const term = list.list();
    return { factor: term.tensor(type), power: term.tensor(type) };
  });
  return (time) =>
    Array.from({ length: componentCount(type) }, (_, k) =>
      terms.reduce((sum, { factor, power }) => sum + factor[k] * time ** power[k], 0),
    );
}

export function readTimeFunction(parent: Dictionary, key: string, type: TensorType): TimeFunction {
  const entry = parent.get(key);
  const settings = entry.dictionary ?? parent.optionalDict(`${key}Coeffs`) ?? parent;
  const reader = entry.dictionary ? settings.read('type') : entry.read();
  const kind = reader.peek()?.kind === 'word' && !/^[-+.\d]/.test(entry.text) ? reader.choice(KINDS) : 'constant';
  const data = (name: string): ItemReader => (reader.done ? settings.read(name) : reader);
  if (kind === 'sine') return readSine(reader.done ? settings : reader.dictionary(), type);
  if (kind === 'table') return readTable(data('values'), settings, type);
  if (kind === 'polynomial') return readPolynomial(data('coeffs'), type);
  const value = data('value').tensor(type);
  reader.end();
  return () => value;
}
