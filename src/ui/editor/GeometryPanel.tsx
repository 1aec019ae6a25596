import './editor.css';
import type { ReactNode } from 'react';
import { withoutReadyMesh } from '../../edit/editMesh';
import { hasPolyMesh } from '../../mesh/polyMeshFiles';
import { Button, Callout } from '../controls';
import { caseOf } from '../settings/entries';
import { editCase, useCase } from '../state/caseStore';
import { useEditor } from './editorStore';
import { BlockSection } from './geometry/BlockSection';
import { PartSection } from './geometry/PartSection';
import { QualitySection } from './geometry/QualitySection';
import { RefineSection } from './geometry/RefineSection';
import { VariablesSection } from './geometry/VariablesSection';
import { blocksOf } from './model';
import { ProblemCallouts } from './ProblemCallouts';
import { useMeshPreview, useMeshReport } from './useMeshPreview';

function ReadyMesh({ hasBlocks }: { readonly hasBlocks: boolean }): ReactNode {
  return (
    <div className="section stack">
      <Callout>
        This case has a ready mesh in constant/polyMesh. Its patches can be edited, but its shape cannot.
      </Callout>
      {hasBlocks && (
        <Button onClick={() => editCase('Mesh from blockMeshDict', withoutReadyMesh)}>
          Mesh from blockMeshDict instead
        </Button>
      )}
    </div>
  );
}

export function GeometryPanel(): ReactNode {
  useMeshPreview();
  const files = useCase((state) => state.files);
  const draft = useEditor((state) => state.draft);
  const report = useMeshReport();
  const { blocks, problems } = blocksOf(draft ?? files);
  return (
    <>
      {hasPolyMesh(files) && <ReadyMesh hasBlocks={caseOf(files).pathOf('blockMeshDict') !== undefined} />}
      <ProblemCallouts problems={problems.length > 0 ? problems : report.files === files ? report.problems : []} />
      {blocks && (
        <>
          <PartSection blocks={blocks} />
          <BlockSection blocks={blocks} />
          <RefineSection blocks={blocks} />
          <VariablesSection blocks={blocks} />
        </>
      )}
      <QualitySection />
    </>
  );
}
