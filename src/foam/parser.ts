import { checkLimit, LIMITS } from './limits';
import { excerpt, failMissingSemicolon, failWithFix } from './mistakes';
import { readAsciiNumbers, readBinaryNumbers } from './numberList';
import { fail } from './problem';
import { isSpace, Scanner } from './scanner';
import {
  bodyOf,
  type DictionaryNode,
  type DirectiveNode,
  type EntryNode,
  keywordOf,
  type SyntaxNode,
  type SyntaxTree,
  spanning,
} from './syntax';

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
/** A binary file writes an empty list as a lone 0. */
const BARE_LIST = /^(\d*\s*\(|\d+\s*\{[^;{}]+\}|0\s*(\/\/|$))/;
const WORD_ENDS = ';{}"[]';

const ELEMENT_WIDTHS = new Map(Object.entries({ label: 1, scalar: 1, vector: 3, symmTensor: 6, tensor: 9, face: 0 }));
/** The element of the bare list in a file of each class. */
const CLASS_ELEMENTS = new Map(
  Object.entries({ labelList: 'label', faceCompactList: 'label', faceList: 'face', vectorField: 'vector' }),
);

const DIRECTIVES_BY_ARGUMENT_COUNT = [
  /^#(else|endif|default|merge|overwrite|warn|error)$/,
  /^#(s?include(Etc)?(IfPresent)?|remove|inputMode|calc|eval|codeStream|neg|if|elif|message|word)$/,
  /^#ifeq$/,
];

const isCount = (node: SyntaxNode | undefined): node is SyntaxNode & { kind: 'number' } =>
  node?.kind === 'number' && /^\d+$/.test(node.text);

class Parser extends Scanner {
  private readonly header = new Map<string, string>();
  private depth = 0;
  private itemCount = 0;

  entries(opened?: number): EntryNode[] {
    const entries: EntryNode[] = [];
    for (let next = this.peek(); next !== (opened === undefined ? '' : '}'); next = this.peek()) {
      if (next === '') this.unclosed(opened ?? 0, "'{'", '}');
      if (next === ';') this.position++;
      else entries.push(opened === undefined ? this.topEntry() : this.entry());
    }
    return entries;
  }

  /** Reads up to `closer`, which is left unread. */
  items(closer: string, opened: number): SyntaxNode[] {
    const items: SyntaxNode[] = [];
    for (let next = this.peek(); next !== closer; next = this.peek()) {
      if (next === '' || next === '}') this.unclosed(opened, `'${this.text[opened]}'`, closer);
      if (next === ';') this.position++;
      else items.push(this.item(items));
    }
    return items;
  }

  private topEntry(): EntryNode {
    if (BARE_LIST.test(this.text.slice(this.position, this.position + 80))) return this.bareList();
    const entry = this.entry();
    for (const setting of (keywordOf(entry) === 'FoamFile' && bodyOf(entry)?.entries) || []) {
      const [value] = setting.items;
      if (value && 'text' in value) this.header.set(keywordOf(setting) ?? '', value.text);
    }
    return entry;
  }

  private bareList(): EntryNode {
    const items = this.peek() === '(' ? [] : [this.word()];
    const element = CLASS_ELEMENTS.get(this.header.get('class') ?? '');
    if (this.peek() !== '') items.push(this.numbers(element, items[0]) ?? this.item(items));
    return { items, source: spanning(items[0].source, items[items.length - 1].source) };
  }

  private entry(): EntryNode {
    const start = this.position;
    if ('({['.includes(this.peek())) {
      const remedy = "Put a keyword before it, or remove a ';' that ends the entry too early.";
      fail(`Expected a keyword, but found '${this.peek()}'.`, this.source(start, start + 1), remedy);
    }
    const key = this.item([]);
    const items: SyntaxNode[] = [];
    const isMerge =
      key.kind === 'macro' && (this.onSameLine() ? this.peek() === '}' : !'{;'.includes(this.peek() || ' '));
    if (key.kind === 'directive' || isMerge) return { key, items, source: key.source };
    if (this.peek() === '{') return { key, items: [this.dictionary()], source: this.source(start) };
    for (let next = this.peek(); next !== ';'; next = this.peek()) {
      if (next === '' || next === '}') {
        // Closing brackets leave no doubt where the entry ends.
        const last = items.at(-1);
        if (last?.kind === 'dictionary' && !this.firstOnNewLine(key, items)) {
          return { key, items, source: spanning(key.source, last.source) };
        }
        const keyword = excerpt(this.text.slice(start, key.source.end));
        failMissingSemicolon(keyword, (items[(this.firstOnNewLine(key, items) || items.length) - 1] ?? key).source);
      }
      items.push(this.item(items));
    }
    this.position++;
    return { key, items, source: this.source(start) };
  }

  /** The index of the first word that looks like the keyword of another entry, or 0. */
  private firstOnNewLine(key: SyntaxNode, items: readonly SyntaxNode[]): number {
    const looksLikeKey = ({ kind, source }: SyntaxNode, i: number): boolean =>
      i > 0 && kind === 'word' && source.column <= key.source.column;
    return Math.max(0, items.findIndex(looksLikeKey));
  }

  private item(before: readonly SyntaxNode[]): SyntaxNode {
    const next = this.peek();
    const start = this.position;
    if (++this.itemCount > LIMITS.items) checkLimit(this.itemCount, LIMITS.items, 'items', this.source(start));
    const count = isCount(before.at(-1)) ? before.at(-1) : undefined;
    switch (next) {
      case '(': {
        const type = before.at(count ? -2 : -1);
        const element = type?.kind === 'word' ? /^List<(\w+)>$/.exec(type.text)?.[1] : undefined;
        return this.numbers(element, count) ?? this.list('list', ')');
      }
      case '{':
        return count && /^\{[^;{}]+\}/.test(this.text.slice(start, start + 400))
          ? this.list('repeat', '}')
          : this.dictionary();
      case '[':
        return { kind: 'dimensions', text: this.balanced('[', ']'), source: this.source(start) };
      case '"':
        return this.string();
      case '#':
        return this.directive();
      case '':
      case ';':
        return fail('A value is missing here.', this.source(start));
      case ')':
      case '}':
      case ']':
        return fail(`This '${next}' closes nothing.`, this.source(start, start + 1), 'Remove it, or add its partner.');
      default:
        return this.word();
    }
  }

  private numbers(element: string | undefined, count: SyntaxNode | undefined): SyntaxNode | undefined {
    const width = ELEMENT_WIDTHS.get(element ?? '');
    if (width === undefined || this.peek() !== '(') return undefined;
    const rows = isCount(count) ? count.value : undefined;
    if (this.header.get('format') !== 'binary' || rows === undefined || width === 0) {
      return readAsciiNumbers(this, width, rows);
    }
    const arch = this.header.get('arch') ?? '';
    const integer = element === 'label';
    const isWide = integer ? arch.includes('label=64') : !arch.includes('scalar=32');
    return readBinaryNumbers(this, width, rows, {
      integer,
      bytes: isWide ? 8 : 4,
      littleEndian: !arch.includes('MSB'),
    });
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > LIMITS.nesting) {
      checkLimit(this.depth, LIMITS.nesting, 'levels of brackets', this.source(this.position));
    }
    const result = read();
    this.depth--;
    return result;
  }

  private list(kind: 'list' | 'repeat', closer: string): SyntaxNode {
    const start = this.position++;
    const items = this.nested(() => this.items(closer, start));
    return { kind, items, source: this.source(start, ++this.position) };
  }

  private dictionary(): DictionaryNode {
    const start = this.position++;
    const entries = this.nested(() => this.entries(start));
    return { kind: 'dictionary', entries, source: this.source(start, ++this.position) };
  }

  private string(): SyntaxNode {
    const start = this.position++;
    for (; this.text[this.position] !== '"'; this.position += this.text[this.position] === '\\' ? 2 : 1) {
      if (this.position >= this.text.length) this.unclosed(start, 'string', '"');
    }
    const text = this.text.slice(start + 1, this.position++).replace(/\\(?:(["])|\r?\n)/g, '$1');
    return { kind: 'string', text, source: this.source(start) };
  }

  private directive(): SyntaxNode {
    const start = this.position++;
    if (this.text[this.position] === '{') {
      this.position++;
      return { kind: 'code', text: this.through('#}', start, 'block of code'), source: this.source(start) };
    }
    while (/\w/.test(this.text.charAt(this.position))) this.position++;
    const nameSource = this.source(start);
    const name = this.text.slice(start, this.position);
    const items = this.nested(() => this.directiveArguments(name));
    const source = spanning(nameSource, items.at(-1)?.source ?? nameSource);
    return { kind: 'directive', name, items, source } satisfies DirectiveNode;
  }

  private directiveArguments(name: string): SyntaxNode[] {
    if (name === '#eval' && this.peek() === '{') {
      const start = this.position;
      return [{ kind: 'code', text: this.balanced('{', '}'), source: this.source(start) }];
    }
    if (name === '#includeFunc') {
      this.peek();
      const start = this.position;
      while (/[\w.:"-]/.test(this.text.charAt(this.position))) this.position++;
      let end = this.position;
      if (this.peek() === '(') end = this.position + this.balanced('(', ')').length + 2;
      return [{ kind: 'word', text: this.text.slice(start, end), source: this.source(start, end) }];
    }
    const count = DIRECTIVES_BY_ARGUMENT_COUNT.findIndex((names) => names.test(name));
    const items: SyntaxNode[] = [];
    while (count < 0 ? this.onSameLine() && !';)}'.includes(this.peek()) : items.length < count)
      items.push(this.item([]));
    return items;
  }

  /** A word may hold balanced brackets, as `div(phi,U)` does; in `uniform(0 0 0)` they start a list. */
  private word(): SyntaxNode {
    const { text, position: start } = this;
    let depth = 0;
    let firstBracket = -1;
    while (this.position < text.length && this.position - start <= LIMITS.wordLength) {
      const character = text[this.position];
      if (character === '{' && text[this.position - 1] === '$') {
        this.balanced('{', '}');
        continue;
      }
      if (isSpace(text.charCodeAt(this.position)) || WORD_ENDS.includes(character)) break;
      if (this.commentAt(this.position) || (character === ')' && depth-- === 0)) break;
      if (character === '(' && depth++ === 0 && firstBracket < 0) {
        if (NUMBER.test(text.slice(start, this.position)) || text[this.position - 1] === '>') break;
        firstBracket = this.position;
      }
      this.position++;
    }
    if (depth > 0 && firstBracket > start) {
      if (text[this.position - 1] === ',' && /[A-Za-z]/.test(text[firstBracket + 1]))
        this.refuseSpaceIn(start, firstBracket);
      this.position = firstBracket;
    }
    const source = this.source(start);
    checkLimit(this.position - start, LIMITS.wordLength, 'characters in this word', source);
    const word = text.slice(start, this.position);
    if (NUMBER.test(word)) return { kind: 'number', text: word, value: Number(word), source };
    return { kind: /^-?\$/.test(word) ? 'macro' : 'word', text: word, source };
  }

  private refuseSpaceIn(start: number, bracket: number): never {
    this.position = bracket;
    this.balanced('(', ')');
    const written = this.text.slice(start, this.position);
    const joined = written.replace(/\s+/g, '');
    const message = `A keyword cannot hold a space, as '${excerpt(written)}' does.`;
    return failWithFix(message, this.source(start), `Write '${excerpt(joined)}'`, joined);
  }
}

/** Reads a file as written, without expanding anything. Throws a `CaseError` at the first mistake of syntax. */
export function parseSyntax(file: string, text: string): SyntaxTree {
  const parser = new Parser(file, text);
  const source = parser.source(0, text.length);
  const macro = file.endsWith('.m4') || text.includes('changecom(') ? text.search(/^(changecom|define)\(/m) : -1;
  if (macro >= 0)
    fail(
      'This is a template for m4, which Froth does not run.',
      parser.source(macro, macro),
      'Run m4 on it, and use what that writes.',
    );
  checkLimit(text.length, LIMITS.fileBytes, 'bytes in this file', source);
  return { text, root: { kind: 'dictionary', entries: parser.entries(), source }, comments: parser.comments };
}

/** Reads a value that has no keyword, such as `uniform (1 0 0)`. */
export function parseValue(file: string, text: string): SyntaxNode[] {
  return new Parser(file, text).items('', 0);
}
