import { Minus, Plus, Scissors, SquarePlus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { curveBetween, type OuterSide, tidy, withCoordinate } from '../../../edit/blocks/layout';
import { bendEdge, bendKindOf, controlPoints, moveVertex, straightenEdge } from '../../../edit/blocks/shape';
import { edgeCellSizes, setEdgeGrading } from '../../../edit/blocks/spacing';
import { describeMacro } from '../../../edit/text/macros';
import { ifReadable } from '../../../foam/problem';
import { curvedEdgeFinder } from '../../../mesh/block/curves';
import type { CurvedEdge } from '../../../mesh/block/description';
import { reverseGrading } from '../../../mesh/block/grading';
import { formatLabels } from '../../../mesh/block/topology';
import { between, type Vec3 } from '../../../mesh/vec3';
import { Button, Field, IconButton, NumberInput, Section, SelectField, VectorField } from '../../controls';
import { changing, type EdgeInBlock, findEdge, moving, pull, sideOfPart, splitAcross } from '../actions';
import { choose, edit, useEditor } from '../editorStore';
import { type Blocks, lengthUnit, patchNameOf } from '../model';
import { describeSizes, GradingInput } from './GradingInput';

interface PointProps {
  readonly blocks: Blocks;
  readonly label: string;
  readonly point: Vec3;
  readonly help?: string;
  readonly onCommit: (point: Vec3) => void;
}

/** In 2D, only the coordinates in the plane. */
function PointField({ blocks, point, onCommit, ...field }: PointProps): ReactNode {
  const axes = [0, 1, 2].filter((axis) => axis !== blocks.slab?.normal);
  return (
    <VectorField
      {...field}
      unit={lengthUnit(blocks.layout)}
      components={axes.map((axis) => 'xyz'[axis])}
      value={axes.map((axis) => point[axis])}
      onCommit={(values, i) => onCommit(withCoordinate(point, axes[i], values[i]))}
    />
  );
}

function VertexForm({ blocks, vertex }: { readonly blocks: Blocks; readonly vertex: number }): ReactNode {
  const { layout, slab, files } = blocks;
  const [list] = layout.writtenVertices[vertex].items?.slice(-1) ?? [];
  const parts = list?.kind === 'list' && !list.via ? list.items : [];
  const links = parts.flatMap(({ via }, axis) =>
    via && axis !== slab?.normal ? `${'xyz'[axis]} is ${describeMacro(files, via)}.` : [],
  );
  const twin = slab?.twins.get(vertex);
  const together =
    twin === undefined ? '' : twin === vertex ? 'It slides along the axis.' : `Vertex ${twin} moves with it.`;
  return (
    <PointField
      blocks={blocks}
      label="Position"
      point={layout.vertices[vertex]}
      help={[...links, together].join(' ')}
      onCommit={(point) => edit('Move a vertex', moving(moveVertex(vertex, point)))}
    />
  );
}

const SHAPES = [
  { value: 'line', label: 'Straight' },
  { value: 'arc', label: 'Arc' },
  { value: 'spline', label: 'Spline' },
  { value: 'polyLine', label: 'Polyline' },
  { value: 'BSpline', label: 'B-spline' },
] as const;

function CurvePoints({ blocks, edge }: { readonly blocks: Blocks; readonly edge: CurvedEdge }): ReactNode {
  const { layout } = blocks;
  const points = ifReadable(() => controlPoints(layout, edge)) ?? [];
  const through = (next: readonly Vec3[]): ReturnType<typeof bendEdge> =>
    bendEdge(edge.from, edge.to, bendKindOf(edge), next);
  const extra = (): Vec3 =>
    tidy(layout, between(points.at(-1) ?? layout.vertices[edge.from], layout.vertices[edge.to], 0.5));
  return (
    <>
      {[...points.entries()].map(([i, point]) => (
        <PointField
          key={i}
          blocks={blocks}
          label={'points' in edge ? `Point ${i + 1}` : 'Through'}
          point={point}
          onCommit={(moved) =>
            edit(
              'Bend an edge',
              (edge.kind === 'arc' || 'points' in edge ? moving : changing)(through(points.with(i, moved))),
            )
          }
        />
      ))}
      {'points' in edge && (
        <div className="row">
          <Button icon={Plus} onClick={() => edit('Add a point', changing(through([...points, extra()])))}>
            Add a point
          </Button>
          <Button
            icon={Minus}
            disabled={points.length < 2}
            onClick={() => edit('Remove a point', changing(through(points.slice(0, -1))))}
          >
            Remove the last
          </Button>
        </div>
      )}
    </>
  );
}

interface EdgeProps {
  readonly blocks: Blocks;
  readonly from: number;
  readonly to: number;
  readonly place: EdgeInBlock;
}

function EdgeForm({ blocks, from, to, place }: EdgeProps): ReactNode {
  const [error, setError] = useState<string>();
  const [fraction, setFraction] = useState(0.5);
  const { layout } = blocks;
  const curved = curvedEdgeFinder(layout)(from, to);
  const { gradings, counts } = layout.blocks[place.block];
  const own = gradings[4 * place.axis + place.guide];
  const grading = place.reversed ? reverseGrading(own) : own;
  const sizes = ifReadable(() => edgeCellSizes(layout, from, to, grading, counts[place.axis]));
  const split = (): void => {
    if (edit('Split a block', changing(splitAcross(blocks, from, to, fraction)))) choose(place.block);
  };
  const cut = ifReadable(() => tidy(layout, curveBetween(layout, from, to)(fraction)))?.filter(
    (_, axis) => axis !== blocks.slab?.normal,
  );
  return (
    <>
      <SelectField
        label="Shape"
        keyword="edges"
        value={curved ? bendKindOf(curved) : 'line'}
        options={SHAPES}
        onChange={(kind) =>
          edit('Bend an edge', changing(kind === 'line' ? straightenEdge(from, to) : bendEdge(from, to, kind)))
        }
      />
      {curved && <CurvePoints blocks={blocks} edge={curved} />}
      <Field
        label="Grading"
        keyword="edgeGrading"
        error={error}
        help={sizes && `${describeSizes(sizes)}, on this edge alone.`}
      >
        {() => (
          <GradingInput
            label="Edge grading"
            grading={grading}
            onCommit={(next) => edit('Grade an edge', changing(setEdgeGrading(from, to, next)))}
            onError={setError}
          />
        )}
      </Field>
      <Field
        label="Split at"
        help={`A share of the way from vertex ${from}${cut ? `: (${cut.map((value) => Number(value.toPrecision(4))).join(' ')})` : ''}.`}
      >
        {(control) => (
          <div className="input-group">
            <NumberInput {...control} value={fraction} min={0.001} max={0.999} onCommit={setFraction} />
            <IconButton icon={Scissors} label="Split across this edge" onClick={split} />
          </div>
        )}
      </Field>
    </>
  );
}

function SideForm({ blocks, side }: { readonly blocks: Blocks; readonly side: OuterSide }): ReactNode {
  return (
    <div className="row editor-apart">
      <span className="help">
        In the patch <code>{patchNameOf(blocks, side)}</code>
      </span>
      <Button icon={SquarePlus} onClick={() => pull(blocks, side)}>
        Pull out a block
      </Button>
    </div>
  );
}

/** The vertex, edge or face that is picked in the view. */
export function PartSection({ blocks }: { readonly blocks: Blocks }): ReactNode {
  const part = useEditor((state) => state.part);
  const block = useEditor((state) => state.block);
  const side = sideOfPart(blocks, block, part);
  const place = part?.kind === 'edge' ? findEdge(blocks, part.from, part.to) : undefined;
  const framed = (title: string, form: ReactNode): ReactNode => (
    <Section
      key={title}
      title={title}
      actions={<IconButton icon={X} label="Clear the selection" onClick={() => choose(block)} />}
    >
      {form}
      {side && <SideForm blocks={blocks} side={side} />}
    </Section>
  );
  if (part?.kind === 'vertex' && part.vertex < blocks.layout.vertices.length) {
    return framed(`Vertex ${part.vertex}`, <VertexForm blocks={blocks} vertex={part.vertex} />);
  }
  if (part?.kind === 'edge' && place) {
    return framed(
      `Edge from ${part.from} to ${part.to}`,
      <EdgeForm blocks={blocks} from={part.from} to={part.to} place={place} />,
    );
  }
  if (side) return framed(`Face ${formatLabels(side.vertices)}`, null);
  return (
    <p className="section help">
      {blocks.slab
        ? 'In the view, drag a vertex, click an edge to bend it, or pull a new block out by its + handle.'
        : 'In the view, click a vertex, an edge or a face to edit it. Drag to turn the model.'}
    </p>
  );
}
