import { isUtf8 } from 'node:buffer';
import { unguarded } from '../../text/csv';
import { libraries } from '../../xml/libraries';

export type DateOrder = 'dmy' | 'mdy';

/**
 * An `obstacle` cannot be forced. A `doubt` is a warning that holds back a run that changes production, as an `error`
 * holds back any.
 */
export type Level = 'obstacle' | 'error' | 'doubt' | 'warning';

export interface CellFault {
  readonly level: Level;
  readonly code: `rows/${string}`;
  /** Completes "The value …". */
  readonly predicate: string;
}

const DATE = /^(\d{1,4})([./-]) ?(\d\d?)\2 ?(\d{1,4})\.?(?: 0?0:00(?::00)?)?$/;
/** How UTF-8 for a Latin letter starts when it is read as Windows-1252 or Windows-1250. */
const MISREAD_START = /[ÃÂÄÅĂĹ][^\0-\x7f]/;

/** Spreadsheets and web pages leave invisible characters at the ends. */
export function cleaned(cell: string): string {
  return unguarded(cell.replace(/^[\s\u200b\u200e\u200f]+|[\s\u200b\u200e\u200f]+$/g, ''));
}

/** What a spreadsheet or a wrong encoding has done to a value. */
export function damageIn(value: string): CellFault | undefined {
  if (/[\uFFFD\x80-\x9f]/.test(value))
    return {
      level: 'obstacle',
      code: 'rows/encoding',
      predicate: 'has letters that cannot be read, as the file’s encoding is not known. Save it as “CSV UTF-8”.',
    };
  if (MISREAD_START.test(value) && isMisread(value))
    return {
      level: 'error',
      code: 'rows/garbled',
      predicate: 'is garbled: UTF-8 was opened as a code page, and saved again. Export it afresh from its source.',
    };
  if (/[\r\n]/.test(value))
    return {
      level: 'error',
      code: 'rows/line-break',
      predicate: 'has a line break. Remove it, or close the quotation mark before it.',
    };
  if (/^\d[.,]\d+E\+\d+$|^#(?:N\/A|REF!|VALUE!|NAME\?|DIV\/0!|#+)$/.test(value))
    return {
      level: 'error',
      code: 'rows/computed',
      predicate: 'is what a spreadsheet has made of it. Format the column as text, and enter it again.',
    };
  if (/\p{L}\?|\?\p{L}/u.test(value))
    return {
      level: 'doubt',
      code: 'rows/garbled',
      predicate: 'has a `?`, as a letter does that was lost in saving. If so, save the file as “CSV UTF-8”.',
    };
  return undefined;
}

function isMisread(value: string): boolean {
  return ['windows-1252', 'windows-1250'].some((codePage) => {
    const bytes = libraries.iconv().encode(value, codePage);
    return isUtf8(bytes) && /[\u00a0-\u017f]/.test(bytes.toString());
  });
}

/** The order that a date such as 13/02/2027 gives away. */
export function orderShownBy(value: string): DateOrder | undefined {
  const [, first = '', , second] = DATE.exec(value) ?? [];
  if (first.length > 2) return undefined;
  return Number(first) > 12 ? 'dmy' : Number(second) > 12 ? 'mdy' : undefined;
}

/** As EPP writes a date. What does not look like one is left for the checker. */
export function asDate(value: string, order: DateOrder | undefined): string | CellFault {
  const [, first = '', separator, second = '', third = ''] = DATE.exec(value) ?? [];
  const iso = (...parts: string[]): string => parts.map((part) => part.padStart(2, '0')).join('-');
  if (!separator) return value;
  if (first.length === 4) return iso(first, second, third);
  if (third.length !== 4)
    return {
      level: 'obstacle',
      code: 'rows/short-year',
      predicate: 'is ambiguous, having no year of four digits. Write it as YYYY-MM-DD.',
    };
  // Where dates are written with dots, the day comes first.
  const known = order ?? (separator === '.' || Number(first) === Number(second) ? 'dmy' : undefined);
  if (known) return known === 'dmy' ? iso(third, second, first) : iso(third, first, second);
  return {
    level: 'obstacle',
    code: 'rows/date-order',
    predicate: 'is ambiguous: the day or the month may come first. Write it as YYYY-MM-DD.',
  };
}
