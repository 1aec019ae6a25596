import type { MarkedToken, Token, Tokens } from 'marked';
import { Fragment, type ReactNode } from 'react';
import type { Text } from '../../lessons/lesson';
import type { MathToken } from '../../lessons/markdown';
import { Formula } from '../equation/Formula';

const isWebAddress = (href: string): boolean => /^https?:\/\//i.test(href);

function Table({ header, rows }: Tokens.Table): ReactNode {
  return (
    <table className="data-table">
      <thead>
        <tr>
          {header.map(({ tokens }, k) => (
            <th key={k}>{render(tokens)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map(({ tokens }, k) => (
              <td key={k}>{render(tokens)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function elementOf(given: Token): ReactNode {
  const token = given as MarkedToken | MathToken;
  switch (token.type) {
    case 'math':
      return (
        <span className={token.isDisplay ? 'prose-display' : undefined}>
          <Formula tex={token.tex} inline={!token.isDisplay} />
        </span>
      );
    case 'paragraph':
      return <p>{render(token.tokens)}</p>;
    case 'heading':
      return <h4>{render(token.tokens)}</h4>;
    case 'blockquote':
      return <blockquote>{render(token.tokens)}</blockquote>;
    case 'strong':
      return <strong>{render(token.tokens)}</strong>;
    case 'em':
      return <em>{render(token.tokens)}</em>;
    case 'del':
      return <del>{render(token.tokens)}</del>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'code':
      return <pre>{token.text}</pre>;
    case 'list':
      return token.ordered ? <ol>{render(token.items)}</ol> : <ul>{render(token.items)}</ul>;
    case 'list_item':
      return <li>{render(token.tokens)}</li>;
    case 'table':
      return <Table {...token} />;
    case 'link':
      return isWebAddress(token.href) ? (
        <a href={token.href} target="_blank" rel="noreferrer">
          {render(token.tokens)}
        </a>
      ) : (
        render(token.tokens)
      );
    case 'text':
      return token.tokens ? render(token.tokens) : token.text;
    // A picture would be fetched from its author's server, and so gives way to its description.
    case 'image':
    case 'html':
    case 'escape':
      return token.text;
    case 'br':
      return <br />;
    case 'hr':
      return <hr />;
    default:
      return null;
  }
}

const render = (text: Text): ReactNode => text.map((token, k) => <Fragment key={k}>{elementOf(token)}</Fragment>);

/** A lesson's Markdown. It becomes elements and never HTML, so that no text can carry a script. */
export function Prose({ text }: { readonly text: Text }): ReactNode {
  return text.some(({ type }) => type !== 'space') && <div className="prose">{render(text)}</div>;
}
