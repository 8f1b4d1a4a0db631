import { numeral } from '../text/phrases';
import { element, fill, having, iconButton, type Child } from './dom';

const PAGE_SIZE = 100;

export interface Pages {
  /** Absent if all fits on one page. */
  readonly controls?: HTMLElement;
  /** Draws the first page afresh. */
  restart(): void;
}

/** Fills `body` with a page of `count` items at a time, so that no answer is too long to show. */
export function paged(body: HTMLElement, count: number, viewOf: (index: number) => Child): Pages {
  const last = Math.max(0, Math.ceil(count / PAGE_SIZE) - 1);
  const position = having(element('span', ''), { role: 'status' });
  let page = 0;
  const turnTo = (wanted: number): void => {
    page = Math.max(0, Math.min(last, wanted));
    const [start, end] = [page * PAGE_SIZE, Math.min(count, (page + 1) * PAGE_SIZE)];
    fill(
      body,
      Array.from({ length: end - start }, (_, offset) => viewOf(start + offset)),
    );
    position.textContent = `${numeral(start + 1)}–${numeral(end)} of ${numeral(count)}`;
    for (const control of back) control.ariaDisabled = String(page === 0);
    for (const control of forth) control.ariaDisabled = String(page === last);
  };
  const back = [
    iconButton('debug-reverse-continue', 'First page', () => turnTo(0)),
    iconButton('chevron-left', 'Previous page', () => turnTo(page - 1)),
  ];
  const forth = [
    iconButton('chevron-right', 'Next page', () => turnTo(page + 1)),
    iconButton('debug-continue', 'Last page', () => turnTo(last)),
  ];
  turnTo(0);
  const controls = last > 0 ? element('span', 'pager', ...back, position, ...forth) : undefined;
  return { controls, restart: () => turnTo(0) };
}
