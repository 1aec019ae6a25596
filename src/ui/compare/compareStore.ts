// What is being compared. It outlives the view, until another case is opened.
import { create } from 'zustand';
import type { Place } from '../../edit/entries';
import { MESH, ofEntry, type Variable, variablesOf } from '../../edit/variants';
import type { CaseFiles } from '../../foam/caseFiles';
import { schemeSettings } from '../numerics/schemeSettings';
import { useCase } from '../state/caseStore';

export const MOST_VARIANTS = 4;
/** A study refines twice over from the mesh as it is up to this many cells, and otherwise starts from a coarser one. */
const FEW_CELLS = 1000;

interface CompareState {
  /** The variable's id. The case's first, until one is chosen. */
  readonly id?: string;
  /** An entry that the user has named. */
  readonly place?: Place;
  readonly values?: readonly string[];
  /** Which variant the first is subtracted from. */
  readonly minuend?: number;
  readonly isFlatOut: boolean;
}

const START: CompareState = { isFlatOut: false, minuend: 1 };

export const useCompare = create<CompareState>(() => START);
useCase.subscribe((now, before) => now.opened !== before.opened && useCompare.setState(START, true));

export const letterOf = (variant: number): string => 'ABCD'[variant];

export function minuendAmong(count: number): number | undefined {
  const { minuend } = useCompare.getState();
  return minuend && Math.min(minuend, count - 1);
}

export function allVariables(files: CaseFiles, named?: Place): Variable[] {
  return [
    ...variablesOf(files),
    ...schemeSettings(files).map(({ place, label, texts }) => ofEntry(files, place, `Scheme: ${label}`, texts)),
    ...(named ? [ofEntry(files, named, `${named.file}: ${named.path.join('/')}`)] : []),
  ];
}

export function vary(id: string, place?: Place): void {
  useCompare.setState({ ...START, id, place }, true);
}

export function studyRefinement(cellCount: number): void {
  const values = cellCount <= FEW_CELLS ? ['1', '2', '4'] : ['0.5', '1', '2'];
  useCompare.setState({ id: MESH.id, values, isFlatOut: true }, true);
}
