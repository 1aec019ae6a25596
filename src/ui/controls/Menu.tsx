import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, cloneElement, type ReactElement, type ReactNode, useState } from 'react';

export interface MenuItem {
  readonly label: string;
  readonly onSelect: () => void;
  readonly icon?: LucideIcon;
  readonly hint?: string;
  readonly checked?: boolean;
  readonly disabled?: boolean;
}

interface Anchored {
  /** A `Button` or an `IconButton`. */
  readonly trigger: ReactElement<ComponentProps<'button'>>;
  readonly align?: 'start' | 'center' | 'end';
  readonly side?: 'top' | 'right' | 'bottom' | 'left';
}

export interface MenuProps extends Anchored {
  readonly items: readonly (MenuItem | 'separator')[];
}

export interface PopoverProps extends Anchored {
  readonly label: string;
  readonly children: ReactNode;
}

type Floating = typeof import('./floating');

/** Radix's positioning code is large, so a plain button stands in until the first click. */
function useFloating(trigger: Anchored['trigger'], popup: 'menu' | 'dialog'): [Floating | undefined, ReactNode] {
  const [floating, setFloating] = useState<Floating>();
  const onClick = async (): Promise<void> => setFloating(await import('./floating'));
  return [floating, cloneElement(trigger, { onClick, 'aria-haspopup': popup, 'aria-expanded': false })];
}

export function Menu(props: MenuProps): ReactNode {
  const [floating, button] = useFloating(props.trigger, 'menu');
  return floating ? <floating.OpenedMenu {...props} /> : button;
}

/** A small form that floats beside its button. It stacks its children. */
export function Popover(props: PopoverProps): ReactNode {
  const [floating, button] = useFloating(props.trigger, 'dialog');
  return floating ? <floating.OpenedPopover {...props} /> : button;
}
