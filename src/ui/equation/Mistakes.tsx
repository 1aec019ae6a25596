import type { ReactNode } from 'react';
import { sourceOf } from '../../equation/problems';
import type { Diagnostic } from '../../equation/syntax';
import { Callout, formatUnit } from '../controls';

const MOST_SHOWN = 3;

export function Mistakes({
  text,
  diagnostics,
}: {
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}): ReactNode {
  return diagnostics.slice(0, MOST_SHOWN).map((diagnostic) => (
    <Callout key={`${diagnostic.start} ${diagnostic.message}`} tone="error">
      <strong>Line {sourceOf('', text, diagnostic).line}.</strong> {formatUnit(diagnostic.message)} {diagnostic.remedy}
    </Callout>
  ));
}
