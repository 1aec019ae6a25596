import './editor.css';
import { Table2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { applyKinds, lacksCondition } from '../../edit/boundary/applyKinds';
import { KINDS } from '../../edit/boundary/kinds';
import { hasPolyMesh } from '../../mesh/polyMeshFiles';
import { Button, Dialog, Section } from '../controls';
import { useCase } from '../state/caseStore';
import { useRun } from '../state/run';
import { useMarks } from '../viewport/marks';
import { ConditionTable } from './boundaries/ConditionTable';
import { FacesSection } from './boundaries/FacesSection';
import { PatchSection } from './boundaries/PatchSection';
import { edit, useEditor } from './editorStore';
import { blocksOf, boundariesOf } from './model';
import { ProblemCallouts } from './ProblemCallouts';
import { useMeshPreview } from './useMeshPreview';

/** A ready mesh has no blocks for the overlay to draw, so that the view itself lights the patch. */
function useLitPatch(name: string | undefined): void {
  useEffect(() => {
    if (name === undefined) return;
    useMarks.setState({ highlight: { patches: [name] } });
    return () => useMarks.setState({ highlight: null });
  }, [name]);
}

export function BoundariesPanel(): ReactNode {
  useMeshPreview(false);
  const files = useCase((state) => state.files);
  const rejection = useRun((state) => state.rejection);
  const chosen = useEditor((state) => state.patch);
  const [showsTable, setShowsTable] = useState(false);
  const boundaries = boundariesOf(files);
  const { blocks } = blocksOf(files);
  const { patches, fields } = boundaries;
  const patch = patches.find(({ name }) => name === chosen) ?? patches.at(0);
  useLitPatch(hasPolyMesh(files) ? patch?.name : undefined);
  const isIncomplete =
    rejection.length > 0 &&
    fields.some((field) => patches.some((own) => own.type !== 'empty' && lacksCondition(field, own)));
  const table = (
    <Button variant="quiet" icon={Table2} onClick={() => setShowsTable(true)}>
      All fields
    </Button>
  );
  return (
    <>
      <Section title="Patches" actions={table}>
        <ul className="editor-patches">
          {patches.map(({ name, kind }) => (
            <li key={name}>
              <button
                type="button"
                data-kind={kind}
                aria-pressed={name === patch?.name}
                onClick={() => useEditor.setState({ patch: name, faces: [] })}
              >
                <span className="editor-swatch" />
                <span className="editor-patch-name">{name}</span>
                <span className="muted">{KINDS[kind].label}</span>
              </button>
            </li>
          ))}
        </ul>
        {isIncomplete && (
          <Button onClick={() => edit('Fill in conditions', (present) => applyKinds(present))}>
            Fill in the missing conditions
          </Button>
        )}
      </Section>
      {blocks && <FacesSection blocks={blocks} boundaries={boundaries} />}
      {patch && <PatchSection key={patch.name} patch={patch} boundaries={boundaries} />}
      <ProblemCallouts problems={rejection} />
      {showsTable && (
        <Dialog title="Conditions of every field" size="large" onClose={() => setShowsTable(false)}>
          <ConditionTable boundaries={boundaries} />
        </Dialog>
      )}
    </>
  );
}
