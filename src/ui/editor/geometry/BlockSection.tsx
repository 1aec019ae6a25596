import { Scissors, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type BlockAxis, edgesAlong, rowOf } from '../../../edit/blocks/rows';
import { cellSizes, setCount, setGrading } from '../../../edit/blocks/spacing';
import { splitBlock } from '../../../edit/blocks/splitBlock';
import { ifReadable } from '../../../foam/problem';
import { formatGrading } from '../../../mesh/block/grading';
import { formatLabels } from '../../../mesh/block/topology';
import { minus, sum, unit } from '../../../mesh/vec3';
import { IconButton, NumberInput, Section, Select } from '../../controls';
import { changing, remove } from '../actions';
import { choose, edit, refusalOf, useEditor } from '../editorStore';
import type { Blocks } from '../model';
import { describeSizes, GradingInput } from './GradingInput';

/** Such as `+x`, where an axis of a block runs nearly along a coordinate. */
function heading({ layout }: Blocks, at: BlockAxis): string {
  const direction = unit(
    sum(edgesAlong(layout, at).map(([from, to]) => minus(layout.vertices[to], layout.vertices[from]))),
  );
  const axis = direction.findIndex((component) => Math.abs(component) > 0.9);
  return axis < 0 ? '' : `${direction[axis] > 0 ? '+' : '−'}${'xyz'[axis]}`;
}

function AxisRow({ blocks, ...at }: BlockAxis & { readonly blocks: Blocks }): ReactNode {
  const [error, setError] = useState<string>();
  const { layout } = blocks;
  const { counts, gradings } = layout.blocks[at.block];
  const name = `x${at.axis + 1}`;
  const own = gradings.slice(4 * at.axis, 4 * at.axis + 4);
  const sizes = ifReadable(() => cellSizes(layout, at));
  const others = new Set(rowOf(layout, at).map(({ block }) => block)).size - 1;
  return (
    <>
      <span className="editor-axis" data-axis={at.axis}>
        <b>{name}</b> <span className="muted">{heading(blocks, at)}</span>
      </span>
      <NumberInput
        aria-label={`Cells ${name}`}
        value={counts[at.axis]}
        integer
        min={1}
        validate={(count) => refusalOf(() => setCount(at, count)(layout))}
        onCommit={(count) => edit('Change a cell count', changing(setCount(at, count)))}
        onError={setError}
      />
      <GradingInput
        label={`Grading ${name}`}
        grading={new Set(own.map(formatGrading)).size === 1 ? own[0] : undefined}
        onCommit={(grading) => edit('Change a grading', changing(setGrading(at, grading)))}
        onError={setError}
      />
      <IconButton
        icon={Scissors}
        label={`Split ${name} in half`}
        onClick={() => edit('Split a block', changing(splitBlock(at, 0.5)))}
      />
      <p className={error ? 'field-error' : 'help numeric'} role={error ? 'alert' : undefined}>
        {error ?? `${sizes ? `${describeSizes(sizes)}.` : ''}${others > 0 ? ` Shared by ${others + 1} blocks.` : ''}`}
      </p>
    </>
  );
}

export function BlockSection({ blocks }: { readonly blocks: Blocks }): ReactNode {
  const all = blocks.layout.blocks;
  const block = useEditor((state) => Math.min(state.block, all.length - 1));
  const options = all.map(({ vertices, zone }, i) => ({
    value: `${i}`,
    label: `${i}: hex ${formatLabels(vertices)} ${zone ?? ''}`,
  }));
  const axes = [0, 1, 2].filter((axis) => blocks.slab?.axes[block] !== axis);
  return (
    <Section
      title="Block"
      actions={
        <IconButton
          icon={Trash2}
          label={`Delete block ${block}`}
          disabled={all.length === 1}
          onClick={() => remove(block)}
        />
      }
    >
      <Select aria-label="Block" value={`${block}`} options={options} onChange={(value) => choose(Number(value))} />
      <div className="editor-axes">
        <span className="help">Axis</span>
        <span className="help">Cells</span>
        <span className="help editor-axes-wide">
          Grading <code className="keyword">simpleGrading</code>
        </span>
        {axes.map((axis) => (
          <AxisRow key={`${block} ${axis}`} blocks={blocks} block={block} axis={axis} />
        ))}
      </div>
      <p className="help">
        Grading is the last cell's size over the first's. Sections are written <code>(length cells ratio)</code>, one
        after another.
      </p>
    </Section>
  );
}
