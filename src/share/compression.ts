import { Gunzip, Inflate } from 'fflate';
import { CaseError, fail } from '../foam/problem';
import { checkBytes } from './sizes';

/** Deflate expands at most a thousandfold, so that a piece this small cannot overshoot a limit by much. */
const PIECE = 8192;

export interface Stream {
  push(piece: Uint8Array, isLast: boolean): void;
}

/** Feeds a stream in pieces, and turns its complaints into a message about `name`. */
export function feed(stream: Stream, bytes: Uint8Array, name: string): void {
  readable(name, () => {
    for (let i = 0; i === 0 || i < bytes.length; i += PIECE)
      stream.push(bytes.subarray(i, i + PIECE), i + PIECE >= bytes.length);
  });
}

export function readable<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof CaseError) throw error;
    return fail(`${name} is damaged or cut short.`, undefined, 'Copy or download it again.');
  }
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Unpacks gzip, or raw deflate if given its dictionary. Stops as soon as the output passes `limit`. */
export function decompress(bytes: Uint8Array, limit: number, name: string, dictionary?: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const take = (piece: Uint8Array): void => {
    size += piece.length;
    checkBytes(size, limit, name);
    pieces.push(piece);
  };
  feed(dictionary ? new Inflate({ dictionary }, take) : new Gunzip(take), bytes, name);
  return joined(pieces);
}
