const CHUNK = 8192;

/** One character for each byte. `TextDecoder` cannot do this: its `latin1` is Windows-1252. */
export function binaryText(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let i = 0; i < bytes.length; i += CHUNK) {
    parts.push(String.fromCharCode.apply(null, bytes.subarray(i, i + CHUNK) as unknown as number[]));
  }
  return parts.join('');
}

export function binaryBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

const saysBinary = (head: string): boolean => /\bFoamFile\s*\{[^}]*\bformat\s+binary\s*;/.test(head);

/** UTF-16 is known by its mark, or by the zero that every ASCII character has in it. */
function utf16Of([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

/** The text of a case file in any usual encoding, or undefined if it is neither text nor OpenFOAM's binary. */
export function decodeFile(bytes: Uint8Array): string | undefined {
  const utf16 = utf16Of(bytes);
  const head = binaryText(bytes.subarray(0, CHUNK));
  if (!utf16 && saysBinary(head)) return binaryText(bytes);
  let text: string;
  try {
    text = new TextDecoder(utf16 ?? 'utf-8', { fatal: !utf16 }).decode(bytes);
  } catch {
    text = binaryText(bytes);
  }
  // A stray zero in a text file is left for the reader to point at.
  const start = text.slice(0, CHUNK);
  return start.split('\0').length - 1 > Math.max(1, start.length / 1000) ? undefined : text;
}

export const encodeFile = (text: string): Uint8Array<ArrayBuffer> =>
  saysBinary(text.slice(0, CHUNK)) ? binaryBytes(text) : new TextEncoder().encode(text);
