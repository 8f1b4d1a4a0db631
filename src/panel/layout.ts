import { element, having } from './dom';
import { post } from './host';
import type { Layout } from './protocol';

type Size = Exclude<keyof Layout, 'isRequestOpen'>;

const SMALLEST = 22;
const KEY_STEP = 22;
const PROPERTIES: Readonly<Record<Size, string>> = {
  timelineHeight: '--timeline-height',
  timelineWidth: '--timeline-width',
  requestHeight: '--request-height',
};

let layout: Layout = {};

export function currentLayout(): Layout {
  return layout;
}

export function applyLayout(changed: Layout): void {
  layout = changed;
  for (const [size, property] of Object.entries(PROPERTIES)) {
    const pixels = layout[size as Size];
    document.body.style.setProperty(property, pixels === undefined ? null : `${pixels}px`);
  }
}

export function rememberLayout(change: Layout): void {
  applyLayout({ ...layout, ...change });
  post({ type: 'layout', layout });
}

/**
 * Resizes `pane` by dragging or with the arrow keys; a double click restores it.
 * `direction` is 1 if the pane lies above or left of the divider, and else -1.
 */
export function divider(label: string, size: Size, pane: () => Element | null, direction: 1 | -1): HTMLElement {
  const isWidth = size === 'timelineWidth';
  const orientation = isWidth ? 'vertical' : 'horizontal';
  const view = having(element('div', `divider ${orientation}`), {
    role: 'separator',
    tabindex: 0,
    'aria-label': label,
    'aria-orientation': orientation,
  });
  const measured = (): number => pane()?.getBoundingClientRect()[isWidth ? 'width' : 'height'] ?? SMALLEST;
  const sized = (from: number, moved: number): Layout => ({
    [size]: Math.max(SMALLEST, Math.round(from + direction * moved)),
  });
  view.addEventListener('pointerdown', (down) => {
    const from = measured();
    view.setPointerCapture(down.pointerId);
    view.onpointermove = ({ clientX, clientY }) =>
      applyLayout({ ...layout, ...sized(from, isWidth ? clientX - down.clientX : clientY - down.clientY) });
    down.preventDefault();
  });
  view.addEventListener('lostpointercapture', () => {
    view.onpointermove = null;
    rememberLayout({});
  });
  view.addEventListener('dblclick', () => rememberLayout({ [size]: undefined }));
  view.addEventListener('keydown', (event) => {
    const step = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    rememberLayout(sized(measured(), step * KEY_STEP));
  });
  return view;
}
