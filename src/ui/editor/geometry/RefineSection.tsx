import { type ReactNode, useState } from 'react';
import { caseOf } from '../../../edit/entries';
import { matchingTimeStep, refineCase } from '../../../edit/refine';
import { totalCells } from '../../../mesh/block/description';
import { Button, CheckboxField, formatNumber, NumberField, Section } from '../../controls';
import { useCase } from '../../state/caseStore';
import { edit } from '../editorStore';
import type { Blocks } from '../model';

export function RefineSection({ blocks }: { readonly blocks: Blocks }): ReactNode {
  const [factor, setFactor] = useState(2);
  const [timeStep, setTimeStep] = useState(true);
  const foamCase = caseOf(useCase((state) => state.files));
  const [finer, coarser] = [factor, 1 / factor].map((by) => matchingTimeStep(foamCase, by));
  const refine = (label: string, by: number): boolean =>
    edit(label, (files, notices) => refineCase(files, by, { timeStep, notices }));
  const cells = (
    <span className="help numeric" data-testid="mesh-cells">
      {totalCells(blocks.layout.blocks).toLocaleString('en')} cells
    </span>
  );
  return (
    <Section title="Whole mesh" actions={cells}>
      <NumberField label="Refinement factor" value={factor} min={1.05} max={16} onCommit={setFactor} />
      <div className="row editor-halves">
        <Button onClick={() => refine('Coarsen the mesh', 1 / factor)}>Coarsen</Button>
        <Button onClick={() => refine('Refine the mesh', factor)}>Refine</Button>
      </div>
      {finer !== undefined && coarser !== undefined && (
        <CheckboxField
          label="Match the time step"
          keyword="deltaT"
          help={`To ${formatNumber(coarser)} s or ${formatNumber(finer)} s, for the same Courant number.`}
          checked={timeStep}
          onChange={setTimeStep}
        />
      )}
    </Section>
  );
}
