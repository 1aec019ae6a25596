import './case.css';
import type { ReactNode } from 'react';
import { Section } from '../controls/Section';
import { FlowNumbers } from '../physics/FlowNumbers';
import { useCase } from '../state/caseStore';
import { useLayout } from '../state/layout';
import { CaseChoiceField, CaseSliderField } from './CaseControls';
import { useNotes } from './useNotes';

const NO_NOTES =
  'Shape the mesh under Geometry, say what enters and leaves under Boundaries, and choose the fluid under Physics. The flow follows each change.';

/** What to look for in the case, and its key parameters. */
export function CasePanel(): ReactNode {
  const name = useCase((state) => state.name);
  const files = useCase((state) => state.files);
  const { title, paragraphs, sliders, choices } = useNotes();
  const settled = useLayout((state) => state.settled);
  if (files.size === 0) return null;
  return (
    <>
      <div className="section case-notes">
        <h2>{title || name}</h2>
        {(paragraphs.length > 0 ? paragraphs : [NO_NOTES]).map((text) => (
          <p key={text}>{text}</p>
        ))}
      </div>
      {sliders.length + choices.length > 0 && (
        <Section title="Try">
          {sliders.map((slider) => (
            <CaseSliderField key={slider.name} slider={slider} />
          ))}
          {choices.map((choice) => (
            <CaseChoiceField key={choice.name} choice={choice} />
          ))}
        </Section>
      )}
      {settled && <FlowNumbers title="Flow" only={['Reynolds', 'Mach']} />}
    </>
  );
}
