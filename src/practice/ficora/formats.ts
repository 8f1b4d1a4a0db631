import { wallTime } from '../core/clock';

/** How Ficora writes a date that is not set. */
export const NO_DATE = '0001-01-01T00:00:00';

/** Most dates are in Helsinki time, and do not say so. */
export function localTime(date: Date): string {
  return wallTime(date, 'Europe/Helsinki').time + date.toISOString().slice(19, 23);
}

/** The greeting and a new contact have seven decimals and an offset. */
export function preciseTime(date: Date): string {
  return `${localTime(date)}0000${wallTime(date, 'Europe/Helsinki').offset}`;
}
