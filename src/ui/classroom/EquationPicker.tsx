import type { ReactNode } from 'react';
import type { EquationChoice } from '../../simulation/inspect/equation';
import type { Equations } from '../../simulation/inspect/inspector';
import { SelectField } from '../controls';
import { useInspection } from './inspection';

const keyOf = ({ component, pass }: EquationChoice): string => `${component} ${pass}`;

export function EquationPicker({ choices, chosen }: Equations): ReactNode {
  const options = choices.map((choice) => {
    const passes = choices.filter(({ component }) => component === choice.component).length;
    return {
      value: keyOf(choice),
      label: passes > 1 ? `${choice.component}, solve ${choice.pass} of ${passes}` : choice.component,
    };
  });
  return (
    <SelectField
      label="Equation"
      value={keyOf(chosen)}
      options={options}
      onChange={(key) => useInspection.setState({ equation: choices.find((choice) => keyOf(choice) === key) })}
    />
  );
}
