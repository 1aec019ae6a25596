import { Palette } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Quality, type QualityMeasure, qualityWarnings } from '../../../mesh/quality';
import { Callout, formatNumber, IconButton, Section } from '../../controls';
import { useEditor } from '../editorStore';
import { useMeshReport } from '../useMeshPreview';

const figure = (value: number): string => formatNumber(value < 1e-4 ? 0 : value, 3);

const ROWS: readonly [QualityMeasure, string, (quality: Quality) => string][] = [
  [
    'nonOrthogonality',
    'Non-orthogonality',
    (q) => `${figure(q.maxNonOrthogonality)}°, mean ${figure(q.meanNonOrthogonality)}°`,
  ],
  ['skewness', 'Skewness', (q) => figure(q.maxSkewness)],
  ['aspectRatio', 'Aspect ratio', (q) => figure(q.maxAspectRatio)],
  ['volume', 'Volume', (q) => `${formatNumber(q.minVolume, 2)} to ${formatNumber(q.maxVolume, 2)} m³`],
];

export function QualitySection(): ReactNode {
  const quality = useMeshReport((report) => report.quality);
  const showing = useEditor((state) => state.showing);
  if (!quality) return null;
  return (
    <Section title="Quality" actions={<code className="keyword">checkMesh</code>}>
      <table className="data-table editor-quality" aria-label="The worst cell by each measure">
        <tbody>
          {ROWS.map(([measure, label, describe]) => (
            <tr key={measure}>
              <th scope="row">{label}</th>
              <td>{describe(quality)}</td>
              <td>
                <IconButton
                  icon={Palette}
                  label={`Colour by ${label.toLowerCase()}`}
                  pressed={showing === measure}
                  onClick={() => useEditor.setState({ showing: showing === measure ? 'flow' : measure })}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {qualityWarnings(quality).map((warning) => (
        <Callout key={warning} tone="warning">
          {warning}
        </Callout>
      ))}
    </Section>
  );
}
