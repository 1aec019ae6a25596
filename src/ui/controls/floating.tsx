import { Check } from 'lucide-react';
import { DropdownMenu, Popover } from 'radix-ui';
import { type FocusEvent, type ReactNode, useRef } from 'react';
import type { MenuItem, MenuProps, PopoverProps } from './Menu';

const PLACEMENT = { sideOffset: 6, collisionPadding: 8 };

function Item({
  item: { label, icon: Icon, hint, checked, disabled, onSelect },
}: {
  readonly item: MenuItem;
}): ReactNode {
  const Row = checked === undefined ? DropdownMenu.Item : DropdownMenu.CheckboxItem;
  return (
    <Row className="menu-item" {...{ checked, disabled, onSelect }}>
      {Icon && <Icon aria-hidden />}
      {label}
      <span className="menu-hint">{checked ? <Check aria-hidden /> : hint}</span>
    </Row>
  );
}

export function OpenedMenu({ trigger, items, align = 'start', side }: MenuProps): ReactNode {
  // Radix missed the key that first opened the menu, and would not move to its first item.
  const isByKey = useRef(document.activeElement?.matches(':focus-visible'));
  const moveIn = ({ currentTarget }: FocusEvent<HTMLElement>): void => {
    if (!isByKey.current) return;
    isByKey.current = false;
    currentTarget.querySelector<HTMLElement>('.menu-item')?.focus();
  };
  return (
    <DropdownMenu.Root defaultOpen modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Content className="floating menu" onFocus={moveIn} {...{ align, side }} {...PLACEMENT}>
        {items.map((item, index) =>
          item === 'separator' ? (
            <DropdownMenu.Separator key={`after ${(items[index - 1] as MenuItem)?.label}`} className="menu-separator" />
          ) : (
            <Item key={item.label} item={item} />
          ),
        )}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

export function OpenedPopover({ trigger, label, children, align = 'start', side }: PopoverProps): ReactNode {
  return (
    <Popover.Root defaultOpen>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="floating popover stack" aria-label={label} {...{ align, side }} {...PLACEMENT}>
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
