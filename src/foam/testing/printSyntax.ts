import type { Source } from '../problem';
import type { EntryNode, SyntaxNode, SyntaxTree } from '../syntax';

/**
 * Prints a tree from its nodes. Only layout and `;` are taken from between them, so that any text that the parser
 * dropped or misplaced shows as a difference from the file.
 */
export function printSyntax({ text, root, comments }: SyntaxTree): string {
  const pieces: [number, number, string][] = [];
  const put = (start: number, end: number, printed: string) => pieces.push([start, end, printed]);
  const verbatim = ({ start, end }: Source) => put(start, end, text.slice(start, end));
  const brackets = ({ start, end }: Source, pair: string) => [
    put(start, start + 1, pair[0]),
    put(end - 1, end, pair[1]),
  ];
  const entry = ({ key, items }: EntryNode) => [...(key ? [key] : []), ...items].map(node);
  const node = (item: SyntaxNode): unknown => {
    const { start, end } = item.source;
    switch (item.kind) {
      case 'dictionary':
        return [brackets(item.source, '{}'), item.entries.map(entry)];
      case 'list':
      case 'repeat':
        return [brackets(item.source, item.kind === 'list' ? '()' : '{}'), item.items.map(node)];
      case 'directive':
        return [put(start, start + item.name.length, item.name), item.items.map(node)];
      case 'dimensions':
        return put(start, end, `[${item.text}]`);
      case 'code':
        return put(start, end, text[start] === '#' ? `#{${item.text}#}` : `{${item.text}}`);
      // These hold decoded values, and leave their spelling in the text.
      case 'string':
      case 'numbers':
        return verbatim(item.source);
      default:
        return put(start, end, item.text);
    }
  };
  root.entries.map(entry);
  comments.map(verbatim);
  let printed = '';
  let at = 0;
  for (const [start, end, piece] of [...pieces.sort((a, b) => a[0] - b[0]), [text.length, text.length, ''] as const]) {
    if (start < at) continue;
    printed += text.slice(at, start).replace(/[^\s;\p{Cc}]/gu, '') + piece;
    at = end;
  }
  return printed;
}
