import { DAY_MS } from '../../text/dates';

export { addMonths, DAY_MS } from '../../text/dates';

/** The registry's time: the machine's, plus whatever has been skipped. */
export class Clock {
  private skippedMs = 0;

  now(): Date {
    return new Date(Date.now() + this.skippedMs);
  }

  advance(days: number): void {
    this.skippedMs += days * DAY_MS;
  }
}

export function addDays(date: Date, days: number): Date {
  return new Date(date.getTime() + days * DAY_MS);
}

// Making a formatter costs far more than using one.
const offsetFormats = new Map<string, Intl.DateTimeFormat>();

/** A moment as clocks in a time zone show it: `2030-07-01T14:00:00` and `+02:00`. */
export function wallTime(date: Date, timeZone: string): { time: string; offset: string } {
  const format = offsetFormats.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  offsetFormats.set(timeZone, format);
  const offset = /[+-]\d\d:\d\d/.exec(format.format(date))?.[0] ?? '+00:00';
  const offsetMs = -Date.parse(`1970-01-01T00:00:00${offset}`);
  return { time: new Date(date.getTime() + offsetMs).toISOString().slice(0, 19), offset };
}
