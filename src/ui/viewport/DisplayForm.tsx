import { Plus, RotateCcw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Caption } from '../../post/pictureTypes';
import type { Axis } from '../../post/space';
import { type Slice, VIEW_LIMITS } from '../../post/viewSettings';
import {
  Button,
  CheckboxField,
  IconButton,
  NumberField,
  NumberInput,
  Select,
  SelectField,
  Slider,
  SliderField,
  TextField,
} from '../controls';
import { useRun } from '../state/run';
import type { Easel } from './easel';
import { setView, useView } from './viewStore';

const AXIS_NAMES = ['x', 'y', 'z'];

function Slices(): ReactNode {
  const slices = useView((view) => view.slices);
  const change = (index: number, changes: Partial<Slice>): void =>
    setView({ slices: slices.with(index, { ...slices[index], ...changes }) });
  const unused = ([2, 0, 1] as const).find((axis) => slices.every((slice) => slice.axis !== axis)) ?? 2;
  return (
    <>
      {slices.map(({ axis, at }, index) => {
        const name = `Slice ${index + 1}`;
        return (
          <div key={name} className="view-row">
            <Select
              aria-label={`${name} axis`}
              value={AXIS_NAMES[axis]}
              options={AXIS_NAMES}
              onChange={(value) => change(index, { axis: AXIS_NAMES.indexOf(value) as Axis })}
            />
            <Slider
              aria-label={`${name} position`}
              value={at}
              range={[0, 1]}
              step={0.01}
              onChange={(value) => change(index, { at: value })}
            />
            <IconButton
              icon={X}
              label={`Remove ${name.toLowerCase()}`}
              onClick={() => setView({ slices: slices.toSpliced(index, 1) })}
            />
          </div>
        );
      })}
      <Button
        icon={Plus}
        disabled={slices.length >= VIEW_LIMITS.slices}
        onClick={() => setView({ slices: [...slices, { axis: unused, at: 0.5 }] })}
      >
        Add a slice
      </Button>
    </>
  );
}

function IsoSurfaces({ caption }: { readonly caption: Caption }): ReactNode {
  const { isoValues, isoField } = useView();
  const { min, max } = caption.scale;
  const next = Number((min + (max - min) * [0.25, 0.5, 0.75, 0.1, 0.4, 0.9][isoValues.length % 6]).toPrecision(6));
  return (
    <>
      {isoValues.length > 0 && (
        <TextField
          label="Iso-surfaces of"
          placeholder={caption.label}
          value={isoField}
          onCommit={(text) => setView({ isoField: text })}
        />
      )}
      {isoValues.map((value, index) => {
        const name = `Iso-surface ${index + 1}`;
        const change = (level: number): void => setView({ isoValues: isoValues.with(index, level) });
        return (
          <div key={name} className="view-row">
            <NumberInput aria-label={`${name} value`} value={value} onCommit={change} />
            <Slider
              aria-label={`${name} slider`}
              value={value}
              range={[min, max]}
              disabled={isoField !== ''}
              onChange={change}
            />
            <IconButton
              icon={X}
              label={`Remove ${name.toLowerCase()}`}
              onClick={() => setView({ isoValues: isoValues.toSpliced(index, 1) })}
            />
          </div>
        );
      })}
      <Button
        icon={Plus}
        disabled={isoValues.length >= VIEW_LIMITS.isoValues}
        onClick={() => setView({ isoValues: [...isoValues, next] })}
      >
        Add an iso-surface
      </Button>
    </>
  );
}

export function DisplayForm({ easel }: { readonly easel: Easel }): ReactNode {
  const view = useView();
  const { layout, caption } = useStore(easel.store);
  const vectors = useRun((state) => state.fields).filter(
    ({ type, location }) => type === 'vector' && location === 'cell',
  );
  const setMirror = (name: string, isOn: boolean): void => {
    const others = view.mirror.filter((other) => other !== name);
    setView({ mirror: (isOn ? [...others, name] : others).slice(-VIEW_LIMITS.mirror), camera: null });
  };
  return (
    <>
      <CheckboxField
        label="Schlieren"
        help="Dark where the field shown changes steeply, as at a shock."
        checked={view.schlieren}
        onChange={(schlieren) => setView({ schlieren })}
      />
      <SliderField
        label="Density of lines"
        value={view.density}
        range={[0.4, 3]}
        step={0.1}
        min={0.25}
        max={4}
        onChange={(density) => setView({ density })}
      />
      {vectors.some(({ name }) => name !== 'U') && (
        <SelectField
          label="Lines follow"
          value={view.vectors}
          options={[{ value: '', label: 'The flow' }, ...vectors.map(({ name }) => name)]}
          onChange={(name) => setView({ vectors: name })}
        />
      )}
      {layout?.mirrors.map(({ name }) => (
        <CheckboxField
          key={name}
          label={`Mirror in ${name}`}
          checked={view.mirror.includes(name)}
          onChange={(isOn) => setMirror(name, isOn)}
        />
      ))}
      {caption?.deformation !== undefined && (
        <NumberField
          label="Displacement factor"
          help="0 draws the solid undeformed."
          value={caption.deformation}
          min={0}
          onCommit={(deform) => setView({ deform })}
        />
      )}
      {layout?.normalAxis === null ? (
        <>
          <CheckboxField
            label="Colour the boundary"
            checked={view.boundary}
            onChange={(boundary) => setView({ boundary })}
          />
          <Slices />
          {caption && <IsoSurfaces caption={caption} />}
        </>
      ) : (
        <Button icon={RotateCcw} onClick={() => setView({ turn: (view.turn + 1) % 4, camera: null })}>
          Turn by 90°
        </Button>
      )}
    </>
  );
}
