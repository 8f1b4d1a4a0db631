import type { SimpleType } from './model';

interface Builtin {
  /** Completes "It must be …". */
  readonly description: string;
  readonly isValid: (value: string) => boolean;
  readonly min?: number;
  readonly max?: number;
}

const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;
const DAY = String.raw`-?((?!0000)\d{4}|[1-9]\d{4,15})-(\d\d)-(\d\d)`;
const TIME = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)`;

function matching(pattern: RegExp, description: string): Builtin {
  return { description, isValid: (value) => pattern.test(value) };
}

function wholeNumber(min?: number, max?: number): Builtin {
  return { ...matching(/^[+-]?\d+$/, 'a whole number'), min, max };
}

function calendar(form: string, description: string): Builtin {
  const pattern = new RegExp(`^${form}$`);
  const isValid = (value: string): boolean => {
    const [year, month = 0, day = 0] = pattern.exec(value)?.slice(1).map(Number) ?? [];
    if (year === undefined) return false;
    // The calendar repeats every 400 years, which keeps any year within the range of Date.
    const date = new Date(Date.UTC(2000 + (year % 400), month - 1, day));
    return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  };
  return { description, isValid };
}

function isBase64(value: string): boolean {
  const packed = value.replaceAll(' ', '');
  return packed.length % 4 === 0 && /^[A-Za-z\d+/]*(?:[AQgw]==|[AEIMQUYcgkosw048]=)?$/.test(packed);
}

/** The built-in types that restrict their text. Any other is taken as text here, and left to libxml2. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    boolean: matching(/^(?:true|false|1|0)$/, '`true`, `false`, `1` or `0`'),
    date: calendar(DAY + ZONE, 'a date that exists, written as 2030-01-31'),
    dateTime: calendar(`${DAY}T${TIME}${ZONE}`, 'a date and time that exist, written as 2030-01-31T12:00:00Z'),
    duration: matching(
      /^-?P(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?$/,
      'a duration, such as P5D for five days',
    ),
    decimal: matching(/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/, 'a number with a dot for decimals, such as 12.50'),
    language: matching(/^[a-zA-Z]{1,8}(?:-[a-zA-Z\d]{1,8})*$/, 'a language code, such as `en`'),
    hexBinary: {
      description: 'an even number of hexadecimal digits, without spaces',
      isValid: (value: string): boolean => value.length % 2 === 0 && !/[^\da-fA-F]/.test(value),
    },
    base64Binary: { description: 'Base64, padded with `=` to a multiple of four characters', isValid: isBase64 },
    integer: wholeNumber(),
    long: wholeNumber(),
    int: wholeNumber(-(2 ** 31), 2 ** 31 - 1),
    short: wholeNumber(-32768, 32767),
    byte: wholeNumber(-128, 127),
    nonNegativeInteger: wholeNumber(0),
    positiveInteger: wholeNumber(1),
    unsignedLong: wholeNumber(0),
    unsignedInt: wholeNumber(0, 2 ** 32 - 1),
    unsignedShort: wholeNumber(0, 65535),
    unsignedByte: wholeNumber(0, 255),
  }),
);

export function builtinType(builtin: string): SimpleType {
  const { min, max } = BUILTINS.get(builtin) ?? {};
  const keepsSpace = builtin === 'string' || builtin === 'anySimpleType';
  const whiteSpace = keepsSpace ? 'preserve' : builtin === 'normalizedString' ? 'replace' : 'collapse';
  return { builtin, whiteSpace, min, max, patterns: [], documentation: undefined };
}
