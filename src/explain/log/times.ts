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
);

const COMPACT =
  /(?<![\w.-])((?:19|20)\d\d)([01]\d)([0-3]\d)[ T_-]?([0-2]\d)([0-5]\d)([0-5]\d)([.,]\d{1,9})?(Z)?(?![\w-])/;
/** Words that make the time after them a fact about something else: "Registered:", "the domain expires". */
const CAPTION = /[a-z]{3}[^:]*:\s|[a-z]{2} +[a-z]{2}|(?:expir|creat|regist|valid|until)/i;
const LOGGERS_WORDS = /\b(?:[A-Z]{2,}|debug|info|trace|request|response)\b:?|\[[^\]]*\]/g;
const OWN_CAPTION = /^\W*(?:date|time|timestamp|sent|received|started|at)\W*$/i;

/** The time of logging among the lines above a frame: the last that is not part of what the program printed. */
export function timeAbove(text: string): LoggedTime | undefined {
  for (const line of text.split('\n').reverse()) {
    const found = findTime(line);
    const before = found
      ? line.slice(0, line.indexOf(found.time)).replace(/\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? $/, '')
      : '';
    if (found && (OWN_CAPTION.test(before) || !CAPTION.test(before.replace(LOGGERS_WORDS, '')))) return found;
  }
  return undefined;
}

export function findTime(text: string): LoggedTime | undefined {
  const match = TIME.exec(text);
  if (!match) return compactTime(text);
  const [time, date = '', clock = '', year = '', epoch] = match;
  if (epoch) return { time, at: Math.round(Number(epoch) * (/^\d{13}/.test(epoch) ? 1 : 1000)) };
  const at = instant(date.slice(0, -1) + year, clock.replace(',', '.'));
  return Number.isNaN(at) ? { time } : { time, at };
}

function compactTime(text: string): LoggedTime | undefined {
  const match = COMPACT.exec(text);
  const at = Date.parse(match?.[0].replace(COMPACT, '$1-$2-$3T$4:$5:$6$7$8').replace(',', '.') ?? '');
  return match && !Number.isNaN(at) ? { time: match[0], at } : undefined;
}

function instant(date: string, clock: string): number {
  if (!/\d{4}/.test(date) || /^\d\d?\/\d/.test(date)) return NaN;
  const day = date.replace(/^(\d\d?)\.(\d\d?)\.(\d{4}),?/, '$3/$2/$1').replace(/[-.]/g, '/');
  return Date.parse(`${/[a-z]/.test(day) ? day.replaceAll('/', ' ') : day} ${clock}`);
}
