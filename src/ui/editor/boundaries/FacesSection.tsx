import type { ReactNode } from 'react';
import { assignPatch, unusedName } from '../../../edit/boundary/editPatches';
import { KINDS, type Kind, kindsFor } from '../../../edit/boundary/kinds';
import { faceKey, formatLabels } from '../../../mesh/block/topology';
import { Section, SelectField } from '../../controls';
import { edit, useEditor } from '../editorStore';
import { type Blocks, type Boundaries, patchNameOf } from '../model';

const UNCHOSEN = '';

/** Gives the sides that are picked in the view to another patch, or to a new one. */
export function FacesSection({
  blocks,
  boundaries,
}: {
  readonly blocks: Blocks;
  readonly boundaries: Boundaries;
}): ReactNode {
  const keys = new Set(useEditor((state) => state.faces).map(faceKey));
  const sides = blocks.sides.filter(({ vertices }) => keys.has(faceKey(vertices)));
  const noun = blocks.slab ? 'edge' : 'face';
  if (sides.length === 0) {
    return (
      <p className="section help">
        Click {blocks.slab ? 'an edge' : 'a face'} in the view to give it a patch. Shift-click picks several.
      </p>
    );
  }
  const faces = sides.map(({ vertices }) => vertices);
  const names = new Set(sides.map((side) => patchNameOf(blocks, side)));
  const assign = (name: string, kind?: Kind): void => {
    const label = kind ? 'Make a patch' : 'Assign a patch';
    if (edit(label, (files, notices) => assignPatch(files, faces, name, kind, notices)))
      useEditor.setState({ patch: name, faces: [] });
  };
  const isCap = (kind: Kind): boolean => blocks.slab !== undefined && (kind === 'empty' || kind === 'wedge');
  const kinds = kindsFor(boundaries.fields).filter((kind) => !isCap(kind));
  const targets = boundaries.patches.filter(({ kind }) => !isCap(kind)).map(({ name }) => name);
  return (
    <Section title={sides.length > 1 ? `${sides.length} ${noun}s` : `${noun} ${formatLabels(faces[0])}`}>
      <SelectField<Kind | typeof UNCHOSEN>
        label="Make a new patch"
        value={UNCHOSEN}
        options={[
          { value: UNCHOSEN, label: 'Choose a kind', disabled: true },
          ...kinds.map((kind) => ({ value: kind, label: KINDS[kind].label })),
        ]}
        onChange={(kind) => kind && assign(unusedName(kind, boundaries.patches), kind)}
      />
      <SelectField
        label="Put in the patch"
        keyword="faces"
        value={names.size === 1 ? [...names][0] : UNCHOSEN}
        options={[...(names.size === 1 ? [] : [{ value: UNCHOSEN, label: 'Several', disabled: true }]), ...targets]}
        onChange={(name) => assign(name)}
      />
    </Section>
  );
}
