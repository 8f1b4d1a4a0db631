import { addMonths } from '../../text/dates';
import type { RuntimeValues } from '../document/check-settings';

export interface BuiltIn {
  readonly name: '$trid' | '$label' | '$key' | '$today' | '$env';
  readonly description: string;
  /** What may follow the name, after a space. */
  readonly argument: RegExp;
  readonly example: string;
}

const NOTHING = /^$/;
const SAMPLES: Readonly<Record<string, string>> = {
  $trid: 'epp-00000000-0000-4000-8000-000000000000',
  $label: 'random0abc',
  $key: 'Random-key.2345@',
};

export const BUILT_INS: readonly BuiltIn[] = [
  { name: '$trid', argument: NOTHING, example: '$trid', description: 'A fresh transaction id, for `clTRID`.' },
  {
    name: '$label',
    argument: NOTHING,
    example: '$label',
    description:
      'Ten random letters and digits, fit for a name or a handle. It is fresh in each frame: `set` a variable to keep one.',
  },
  {
    name: '$key',
    argument: NOTHING,
    example: '$key',
    description: 'A strong random key, fit for an authInfo at any registry. It is masked wherever it shows.',
  },
  {
    name: '$today',
    argument: /^(?:[+-]\d{1,4}[dmy]?)?$/,
    example: '$today +30d',
    description:
      'Today’s date, or with `+30d`, `-2m` or `+1y` a date that far from it. On a practice registry it follows that registry’s clock.',
  },
  {
    name: '$env',
    argument: /^[A-Za-z_]\w*$/,
    example: '$env NAME',
    description: 'An environment variable. It is treated as a secret, and is read only in a trusted workspace.',
  },
];

export function isBuiltInName(name: string): boolean {
  return name.startsWith('$');
}

/** `$today +30d` is the built-in `$today` with the argument `+30d`, which may not be one that it takes. */
export function readBuiltIn(name: string): {
  builtIn: BuiltIn | undefined;
  word: string;
  argument: string;
  isValid: boolean;
} {
  const [, word = '', argument = ''] = /^(\$\w*)\s*(.*)$/.exec(name) ?? [];
  const builtIn = BUILT_INS.find((candidate) => candidate.name === word);
  return { builtIn, word, argument, isValid: builtIn?.argument.test(argument) ?? false };
}

/** It is made anew each time, so no two runs have the same. */
export function isRandom(name: string): boolean {
  return Object.hasOwn(SAMPLES, name);
}

/** Stands in for a run's values, so that a frame is checked as it will be sent. It reads no environment. */
export const SAMPLE_VALUES: RuntimeValues = {
  captured: () => undefined,
  builtIn(name, _owner, now) {
    const { word, argument, isValid } = readBuiltIn(name);
    return isValid ? (word === '$today' ? dateFrom(now, argument) : SAMPLES[word]) : undefined;
  },
};

/** The user's own date, whatever the hour is in UTC. */
export function dateFrom(now: Date, offset: string): string {
  const amount = Number.parseInt(offset || '0', 10);
  const months = offset.endsWith('y') ? amount * 12 : offset.endsWith('m') ? amount : undefined;
  const day = new Date(
    Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() + (months === undefined ? amount : 0)),
  );
  return (
    addMonths(day, months ?? 0)
      .toISOString()
      .split('T')[0] ?? ''
  );
}
