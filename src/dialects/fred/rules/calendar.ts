import { addMonths, DAY_MS } from '../../../text/dates';
import type { XmlElement } from '../../../xml/element';

// Days are `YYYY-MM-DD`, so they compare as text.

let prague: Intl.DateTimeFormat | undefined;

export function dayInPrague(now: Date): string {
  prague ??= new Intl.DateTimeFormat('en', {
    timeZone: 'Europe/Prague',
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
  });
  const parts = prague.formatToParts(now);
  return ['year', 'month', 'day'].map((wanted) => parts.find(({ type }) => type === wanted)?.value).join('-');
}

export function dayIn(element: XmlElement | undefined): string | undefined {
  return element?.unresolved ? undefined : element?.value.match(/^\d{4}-\d\d-\d\d/)?.[0];
}

export function daysAfter(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

export function monthsAfter(day: string, months: number): string {
  return addMonths(new Date(day), months).toISOString().slice(0, 10);
}

/** Undefined if the period is not known, or not one that the schema allows. */
export function monthsIn(period: XmlElement | undefined): number | undefined {
  if (!period || period.unresolved || period.attribute('unit')?.unresolved) return undefined;
  const [count, unit] = [Number(period.value), period.attributeValue('unit')];
  if (!Number.isInteger(count) || count < 1 || count > 99) return undefined;
  if (unit === 'y') return count * 12;
  return unit === 'm' ? count : undefined;
}
