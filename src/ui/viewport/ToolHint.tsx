import type { ReactNode } from 'react';
import { Button } from '../controls';
import { useRunHandle } from '../state/run';
import { clearDye } from './dye';
import { setView, type Tool, useTool, useView } from './viewStore';

const HINTS = {
  probe: { hint: 'Click to pin a probe.', list: 'probes' },
  line: { hint: 'Drag a line through the flow.', list: 'lines' },
  seed: { hint: 'Click to start a streamline.', list: 'seeds' },
} as const;

function DyeHint({ isPainting, hasDye }: { readonly isPainting: boolean; readonly hasDye: boolean }): ReactNode {
  const run = useRunHandle();
  return (
    <>
      {isPainting && 'Drag to paint dye. It moves while the solver runs.'}
      {hasDye && <Button onClick={() => clearDye(run)}>Remove the dye</Button>}
    </>
  );
}

/** Says how to use the tool in hand, and takes back what it has made. */
export function ToolHint({ tool, hasDye }: { readonly tool: Tool; readonly hasDye: boolean }): ReactNode {
  const pin = tool === 'move' || tool === 'dye' ? undefined : HINTS[tool];
  const count = useView((view) => (pin ? view[pin.list].length : 0));
  return (
    <div className="tool-hint" role="status">
      {pin?.hint}
      {pin && count > 0 && <Button onClick={() => setView({ [pin.list]: [] })}>Remove all</Button>}
      <DyeHint isPainting={tool === 'dye'} hasDye={hasDye} />
      {tool !== 'move' && <Button onClick={() => useTool.setState({ tool: 'move' })}>Done</Button>}
    </div>
  );
}
