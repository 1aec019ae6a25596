import './editor.css';
import { type ReactNode, useEffect, useRef } from 'react';
import { withoutReadyMesh } from '../../edit/editMesh';
import { caseOf } from '../../edit/entries';
import { hasPolyMesh } from '../../mesh/polyMeshFiles';
import { Button, Callout } from '../controls';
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
  useMeshPreview(true);
  const files = useCase((state) => state.files);
  const draft = useEditor((state) => state.draft);
  const report = useMeshReport();
  const { blocks, problems } = blocksOf(draft ?? files);
  const top = useRef<HTMLDivElement>(null);
  const part = useEditor((state) => state.part);
  useEffect(() => void (part && top.current?.scrollIntoView({ block: 'nearest' })), [part]);
  return (
    <>
      <div ref={top} />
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
