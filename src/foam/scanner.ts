import { fail, type Source } from './problem';

const BYTE_ORDER_MARK = 0xfeff;
const NO_BREAK_SPACE = 0xa0;

export const isSpace = (code: number): boolean => code <= 32 || code === BYTE_ORDER_MARK || code === NO_BREAK_SPACE;

/** A position in a file, which moves past white space and comments and names places by line and column. */
export class Scanner {
  readonly file: string;
  readonly text: string;
  readonly comments: Source[] = [];
  position = 0;
  /** Grows only as far as places are asked for, since most of a large file is one list. */
  private readonly lineStarts = [0];
  private indexed = false;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  source(start: number, end = this.position): Source {
    const starts = this.lineStarts;
    while (!this.indexed && starts[starts.length - 1] <= start) {
      const next = this.text.indexOf('\n', starts[starts.length - 1]) + 1;
      if (next > 0) starts.push(next);
      else this.indexed = true;
    }
    let low = 0;
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= start) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, line: low + 1, column: start - starts[low] + 1, start, end };
  }

  /** Moves to the next character that means something and returns it, or '' at the end. */
  peek(): string {
    const { text } = this;
    for (;;) {
      while (this.position < text.length && isSpace(text.charCodeAt(this.position))) this.position++;
      if (!this.commentAt(this.position)) return text.charAt(this.position);
      const start = this.position;
      if (text[start + 1] === '*') {
        this.position += 2;
        this.through('*/', start, 'comment');
      } else while (this.position < text.length && !'\n\r'.includes(text[this.position])) this.position++;
      if (start > (this.comments.at(-1)?.start ?? -1)) this.comments.push(this.source(start));
    }
  }

  commentAt(index: number): boolean {
    return this.text[index] === '/' && (this.text[index + 1] === '/' || this.text[index + 1] === '*');
  }

  /** Whether the next item is on the line where the last one ended. */
  onSameLine(): boolean {
    const start = this.position;
    return this.peek() !== '' && !/[\n\r]/.test(this.text.slice(start, this.position));
  }

  /** Moves past `closer` and returns the text before it. */
  through(closer: string, opened: number, noun: string): string {
    const end = this.text.indexOf(closer, this.position);
    if (end < 0) this.unclosed(opened, noun, closer);
    const inside = this.text.slice(this.position, end);
    this.position = end + closer.length;
    return inside;
  }

  /** Moves past the bracket here and its partner, and returns the text between them. */
  balanced(opener: string, closer: string): string {
    const start = this.position;
    for (let depth = 0; this.position < this.text.length; ) {
      const character = this.text[this.position++];
      if (character === opener) depth++;
      else if (character === closer && --depth === 0) return this.text.slice(start + 1, this.position - 1);
    }
    return this.unclosed(start, `'${opener}'`, closer);
  }

  unclosed(opened: number, noun: string, closer: string): never {
    return fail(`This ${noun} is never closed.`, this.source(opened, opened + 1), `Add '${closer}' where it ends.`);
  }
}
