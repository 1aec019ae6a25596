import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';

/** What axe finds serious or critical within a part of the page. */
export async function seriousFindings(page: Page, within = 'body'): Promise<string[]> {
  const { violations } = await new AxeBuilder({ page })
    .include(within)
    .options({ resultTypes: ['violations'] })
    .setLegacyMode()
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

/** Controls that lie over one another, and controls or text that are cut off with no way to scroll to them. */
export function layoutFaults(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const SLACK = 1.5;
    const root = document.querySelector('dialog[open]') ?? document.body;
    const nameOf = (element: Element) =>
      `<${element.localName}> ${(element.ariaLabel ?? element.textContent).slice(0, 40)}`;
    const faults = document.documentElement.scrollWidth > innerWidth ? ['The page scrolls sideways.'] : [];
    const shown = [];
    for (const element of root.querySelectorAll(
      'button, input, select, a, label, h2, h3, p, dt, dd, code, [data-testid=legend]',
    )) {
      const { left, right, top, bottom, width, height } = element.getBoundingClientRect();
      if (
        width < 3 ||
        height < 3 ||
        !element.checkVisibility({ visibilityProperty: true }) ||
        element.closest('.visually-hidden, .cm-editor, .notices')
      )
        continue;
      const { display, textOverflow } = getComputedStyle(element);
      if (display !== 'inline' && textOverflow !== 'ellipsis' && element.scrollWidth > element.clientWidth + SLACK)
        faults.push(`${nameOf(element)} spills over.`);
      const box = { left, right, top, bottom };
      for (let parent = element.parentElement; parent && parent !== root.parentElement; parent = parent.parentElement) {
        const { overflowX, overflowY } = getComputedStyle(parent);
        if (overflowX === 'visible' && overflowY === 'visible') continue;
        const frame = parent.getBoundingClientRect();
        const isLeft = box.right > box.left && box.bottom > box.top;
        const cutAcross = box.left < frame.left - SLACK || box.right > frame.right + SLACK;
        const cutDown = box.top < frame.top - SLACK || box.bottom > frame.bottom + SLACK;
        const scrollsByDesign = parent.matches('.tabs-list') || element.closest('table');
        if (isLeft && ((cutAcross && !scrollsByDesign) || (cutDown && overflowY === 'hidden')))
          faults.push(`${nameOf(element)} is cut off.`);
        Object.assign(box, { left: Math.max(box.left, frame.left), right: Math.min(box.right, frame.right) });
        Object.assign(box, { top: Math.max(box.top, frame.top), bottom: Math.min(box.bottom, frame.bottom) });
      }
      if (display !== 'inline') shown.push({ element, ...box });
    }
    for (const [index, a] of shown.entries()) {
      for (const b of shown.slice(index + 1)) {
        const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
        if (across > SLACK && down > SLACK && !a.element.contains(b.element))
          faults.push(`${nameOf(a.element)} overlaps ${nameOf(b.element)}.`);
      }
    }
    return faults;
  });
}
