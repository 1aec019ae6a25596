import katex from 'katex';
import 'katex/dist/katex.min.css';
import { type ReactNode, useLayoutEffect, useRef } from 'react';

/** A lesson's formulas may be a stranger's: they get no links or pictures, and no huge boxes. */
const OPTIONS = { throwOnError: false, trust: false, maxSize: 20 };

/** Typeset mathematics, on one line that may break between its terms. */
export function Formula({ tex, inline }: { readonly tex: string; readonly inline?: boolean }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(inline ? tex : `\\displaystyle ${tex}`, element.current, OPTIONS);
  }, [tex, inline]);
  return <span ref={element} className="formula" />;
}
