import { wallTime } from '../core/clock';

const PRAGUE = 'Europe/Prague';

export function localTime(date: Date): string {
  const { time, offset } = wallTime(date, PRAGUE);
  return time + offset;
}

// Summer time starts and ends at 01:00 UTC, so these moments have the offsets of the day's two ends.
export function startOfDay(day: string): string {
  return `${day}T00:00:00${wallTime(new Date(`${day}T00:00Z`), PRAGUE).offset}`;
}

export function endOfDay(day: string): string {
  return `${day}T23:59:59${wallTime(new Date(`${day}T12:00Z`), PRAGUE).offset}`;
}

export function transactionId(serial: number): string {
  return `ReqID-${String(serial).padStart(10, '0')}`;
}
