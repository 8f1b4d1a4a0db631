export interface LoggedTime {
  /** As logged. */
  readonly time: string;
  /** Milliseconds since 1970, where the log gives a date that reads one way only. Without a zone, it is local time. */
  readonly at?: number;
}

const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d{1,9})?(?:Z| ?(?:UTC|GMT)| ?[+-]\d\d:?\d\d)?`;
const DATE = [
  String.raw`\d{4}[-/.]\d\d[-/.]\d\d[T _]`,
  String.raw`\d\d?[-/ ]${MONTH}[-/ ]\d{4}[ :]`,
  String.raw`\d\d?[./]\d\d?[./]\d{4},? `,
  String.raw`${MONTH} {1,2}\d\d?,? (?:\d{4} )?`,
].join('|');
const TIME = new RegExp(
  String.raw`(?<![\d:])(${DATE})?(${CLOCK})( (?:19|20)\d\d\b(?= ?[\]:(]))?|(?<="(?:time|ts|timestamp)": ?)(\d{13}|\d{10}(?:\.\d+)?)\b`,
  'g',
);

export function findTime(text: string, which: 'first' | 'last' = 'first'): LoggedTime | undefined {
  const match = [...text.matchAll(TIME)].at(which === 'first' ? 0 : -1);
  if (!match) return undefined;
  const [time, date = '', clock = '', year = '', epoch] = match;
  if (epoch) return { time, at: Math.round(Number(epoch) * (/^\d{13}/.test(epoch) ? 1 : 1000)) };
  const at = instant(date.slice(0, -1) + year, clock.replace(',', '.'));
  return Number.isNaN(at) ? { time } : { time, at };
}

function instant(date: string, clock: string): number {
  if (!/\d{4}/.test(date) || /^\d\d?\/\d/.test(date)) return NaN;
  const day = date.replace(/^(\d\d?)\.(\d\d?)\.(\d{4}),?/, '$3/$2/$1').replace(/[-.]/g, '/');
  return Date.parse(`${/[a-z]/.test(day) ? day.replaceAll('/', ' ') : day} ${clock}`);
}
