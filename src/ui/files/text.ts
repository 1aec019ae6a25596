// The editor counts a line end as one character. A file keeps the line ends that it came with.

export const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n');

export function withLineEndsOf(original: string, text: string): string {
  return original.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}

export function offsetInEditor(text: string, offset: number): number {
  return withPlainLineEnds(text.slice(0, offset)).length;
}

/** The one replacement that turns `before` into `after`, if they differ. */
export function changeBetween(before: string, after: string): { from: number; to: number; insert: string } | undefined {
  if (before === after) return undefined;
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
