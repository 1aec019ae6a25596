import { type ReactNode, useMemo } from 'react';
import { create } from 'zustand';
import { calculate } from '../../equation/calculator';
import { calculationTex } from '../../equation/tex';
import { Button } from '../controls';
import { CodeEditor } from './CodeEditor';
import { Formula } from './Formula';
import { equationLanguage } from './language';
import { Mistakes } from './Mistakes';

const EXAMPLES = {
  Vectors: `a = vector(1, 2, 2) [m]
F = vector(0, 3, -1) [N]
mag(a)
a & F
a ^ F
a*F`,
  Stress: `sigma = symmTensor(5, 2, 0, -1, 0, 2) [Pa]
n = vector(1, 1, 0)/sqrt(2)
n & sigma
dev(sigma)
sqrt(1.5*(dev(sigma) && dev(sigma)))`,
  Shear: `G = tensor(0, 0, 0, 4, 0, 0, 0, 0, 0) [1/s]
symm(G)
skew(G)
2*(*skew(G))`,
  Units: `U = 2 [m/s]
L = 0.1 [m]
nu = 1e-5 [m^2/s]
U*L/nu
U + L`,
};

const LANGUAGE = equationLanguage('calculator', calculate);

/** The text outlives the dialog, so that a student can look at the flow and come back. */
const useText = create(() => ({ text: EXAMPLES.Vectors }));
const setText = (text: string): void => useText.setState({ text });

export function TensorCalculator(): ReactNode {
  const { text } = useText();
  const { lines, diagnostics, terms } = useMemo(() => calculate(text), [text]);
  return (
    <div className="calculator stack">
      <div className="stack">
        <CodeEditor label="Expressions" value={text} onChange={setText} extensions={LANGUAGE} />
        <Mistakes text={text} diagnostics={diagnostics} />
        <p className="help">
          One expression a line, with units in square brackets. The products are <code>*</code> outer,{' '}
          <code>&amp;</code> inner, <code>&amp;&amp;</code> double inner and <code>^</code> cross. Ctrl+Space lists
          every function.
        </p>
        <div className="row">
          <span className="muted">Examples</span>
          {Object.entries(EXAMPLES).map(([name, example]) => (
            <Button key={name} onClick={() => setText(example)}>
              {name}
            </Button>
          ))}
        </div>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ol className="typeset" aria-label="Results" tabIndex={0}>
        {lines.map((line) => (
          <li key={line.statement.start}>
            <Formula tex={calculationTex(line, terms)} />
            <span className="muted">{line.value.type}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}
