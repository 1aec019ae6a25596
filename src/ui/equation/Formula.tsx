import katex from 'katex';
import 'katex/dist/katex.min.css';
import { type ReactNode, useLayoutEffect, useRef } from 'react';

/** Typeset mathematics, on one line that may break between its terms. */
export function Formula({ tex }: { readonly tex: string }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(`\\displaystyle ${tex}`, element.current, { throwOnError: false });
  }, [tex]);
  return <span ref={element} className="formula" />;
}
