import { optionalTag, tag, type Markup } from '../../xml/markup';
import { wallTime } from '../core/clock';

const ZONE = 'Europe/Helsinki';

/** How Ficora writes a date that is not set. */
export const NO_DATE = '0001-01-01T00:00:00';

/** Most dates are in Helsinki time, do not say so, and drop the zeros from their decimals. */
export function localTime(date: Date): string {
  return wallTime(date, ZONE).time + decimalsOf(date).replace(/\.?0+$/, '');
}

/** The greeting and a new contact have seven decimals and an offset. */
export function preciseTime(date: Date): string {
  const { time, offset } = wallTime(date, ZONE);
  return `${time}${decimalsOf(date)}0000${offset}`;
}

function decimalsOf(date: Date): string {
  return date.toISOString().slice(-5, -1);
}

/** A time without a zone is taken for Helsinki's. */
export function readTime(text: string): Date {
  if (/(?:Z|[+-]\d\d:\d\d)$/.test(text)) return new Date(text);
  return new Date(text + wallTime(new Date(`${text}+02:00`), ZONE).offset);
}

export function dateTag(name: string, date: Date | undefined): Markup | undefined {
  return optionalTag(name, date && localTime(date));
}

/** One verdict of a check: available, unless there is a reason why not. */
export function verdictTag(prefix: string, field: string, value: string, reason: string | undefined): Markup {
  const subject = tag(`${prefix}:${field}`, value).with({ avail: reason ? 0 : 1 });
  return tag(`${prefix}:cd`, subject, optionalTag(`${prefix}:reason`, reason));
}
