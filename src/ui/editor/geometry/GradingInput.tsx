import { FoldHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CellSizes } from '../../../edit/blocks/spacing';
import { parseDictionary } from '../../../foam/resolve';
import { readGrading } from '../../../mesh/block/blockMeshDict';
import type { Grading } from '../../../mesh/block/description';
import { formatGrading, simpleGrading } from '../../../mesh/block/grading';
import { formatNumber, IconButton, TextInput } from '../../controls';
import { refusalOf } from '../editorStore';

/** A ratio, or sections with or without their outer brackets. */
function parseGrading(text: string): Grading {
  const written = /^\(\s*[^(\s]/.test(text) ? `(${text})` : text;
  return parseDictionary(`grading ${written};`).get('grading').as(readGrading);
}

const towardsBothEnds = (ratio: number): Grading =>
  [ratio, 1 / ratio].map((own) => ({ length: 0.5, cells: 0.5, ratio: own }));

/** The ratio from each end to the middle, if the grading is two mirrored halves. */
function ratioFromEnds(grading: Grading): number | undefined {
  const [first, second] = grading;
  const isMirrored = grading.length === 2 && first.length === second.length && first.cells === second.cells;
  return isMirrored && Math.abs(first.ratio * second.ratio - 1) < 1e-3 ? first.ratio : undefined;
}

interface Props {
  readonly label: string;
  /** Missing where the edges of a block differ. */
  readonly grading: Grading | undefined;
  readonly onCommit: (grading: Grading) => void;
  readonly onError: (message: string | undefined) => void;
}

const FIRST_RATIO = 4;

export function GradingInput({ label, grading, onCommit, onError }: Props): ReactNode {
  const fromEnds = grading && ratioFromEnds(grading);
  const commit = (text: string): void => {
    const typed = parseGrading(text);
    onCommit(fromEnds !== undefined && typed.length === 1 ? towardsBothEnds(typed[0].ratio) : typed);
  };
  const ratio = grading?.length === 1 && grading[0].ratio !== 1 ? grading[0].ratio : FIRST_RATIO;
  return (
    <div className="input-group">
      <TextInput
        aria-label={label}
        placeholder="by edge"
        value={grading ? formatGrading(fromEnds === undefined ? grading : simpleGrading(fromEnds)) : ''}
        check={(text) => refusalOf(() => parseGrading(text))}
        onCommit={commit}
        onError={onError}
      />
      <IconButton
        icon={FoldHorizontal}
        label={`${label} from both ends`}
        pressed={fromEnds !== undefined}
        onClick={() =>
          onCommit(fromEnds === undefined ? towardsBothEnds(Math.max(ratio, 1 / ratio)) : simpleGrading(1))
        }
      />
    </div>
  );
}

export const describeSizes = ({ first, last }: CellSizes): string =>
  `First cell ${formatNumber(first, 3)} m, last ${formatNumber(last, 3)} m`;
