import type { ItemReader } from '../../foam/items';
import { fail } from '../../foam/problem';
import type { Parameter } from '../../foam/registry';
import type { Node } from '../../kernel/node';
import type { Region } from '../region';

export const FRACTION: Parameter = { keyword: 'coefficient', kind: 'scalar', example: '1', help: 'From 0 to 1.' };

/** A scheme's coefficient. It is an input, so that a slider can move it. */
export function readFraction(reader: ItemReader, region: Region): Node {
  const value = reader.scalar();
  if (value < 0 || value > 1) fail(`This scheme's coefficient is ${value}.`, reader.last, 'Give one from 0 to 1.');
  const place = reader.items.findIndex(({ source }) => source === reader.last);
  return region.program.input(`scheme ${reader.name} ${place}`, 'uniform', () => [value]);
}
