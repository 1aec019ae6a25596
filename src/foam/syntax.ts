import type { Source } from './problem';

/** Items that mean the same before and after macros are expanded. */
export type Literal = { readonly source: Source } & (
  | { readonly kind: 'word'; readonly text: string }
  /** `text` is what stands between the quotes, the square brackets, or `#{` and `#}`. */
  | { readonly kind: 'string' | 'dimensions' | 'code'; readonly text: string }
  | { readonly kind: 'number'; readonly text: string; readonly value: number }
  /** A long list of a field or a mesh, flattened: `count` rows, which are faces led by their sizes if `width` is 0. */
  | { readonly kind: 'numbers'; readonly values: Float64Array; readonly count: number; readonly width: number }
);

/** `repeat` is the `{1}` of `3{1}`. */
export type ListNode = { readonly items: readonly SyntaxNode[]; readonly source: Source } & (
  | { readonly kind: 'list' }
  | { readonly kind: 'repeat' }
);

export interface DictionaryNode {
  readonly kind: 'dictionary';
  readonly entries: readonly EntryNode[];
  /** Includes the braces. */
  readonly source: Source;
}

export interface MacroNode {
  readonly kind: 'macro';
  /** As written, with its `$`. */
  readonly text: string;
  readonly source: Source;
}

export interface DirectiveNode {
  readonly kind: 'directive';
  /** With its `#`. */
  readonly name: string;
  readonly items: readonly SyntaxNode[];
  readonly source: Source;
}

export type SyntaxNode = Literal | ListNode | DictionaryNode | MacroNode | DirectiveNode;

export interface EntryNode {
  /** Missing for the bare list that makes up a mesh file. A directive holds its own arguments. */
  readonly key?: SyntaxNode;
  readonly items: readonly SyntaxNode[];
  /** From the keyword to the closing `;` or `}`. */
  readonly source: Source;
}

/** A file as written. Every character lies in a node or a comment, or is white space or a `;`. */
export interface SyntaxTree {
  readonly text: string;
  readonly root: DictionaryNode;
  readonly comments: readonly Source[];
}

export const keywordOf = ({ key }: EntryNode): string | undefined => (key && 'text' in key ? key.text : undefined);

/** The body of an entry of the form `name { ... }`. */
export const bodyOf = ({ items }: EntryNode): DictionaryNode | undefined =>
  items.length === 1 && items[0].kind === 'dictionary' ? items[0] : undefined;

/** From the start of `first` to the end of `last`. */
export const spanning = (first: Source, last: Source): Source =>
  first.file === last.file && last.end >= first.start ? { ...first, end: last.end } : first;

/** The empty span just after `source`. */
export const after = (source: Source): Source => ({ ...source, start: source.end });
