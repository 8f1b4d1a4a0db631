import type { XmlElement } from '../xml/element';
import { isRefused, parseXml, type XmlTree } from '../xml/parse';
import type { Dialect } from './dialect';

const MEANINGS: Readonly<Record<number, string>> = {
  1000: 'Done',
  1001: 'Accepted; the registry will finish it later',
  1300: 'No messages are waiting',
  1301: 'Here is a message; acknowledge it to get the next',
  1500: 'Logged out',
  2000: 'The registry does not know this command',
  2001: 'The command is not valid XML for this registry',
  2002: 'The command is out of turn, such as before login or a second login',
  2003: 'A required value is missing',
  2004: 'A value is out of range',
  2005: 'A value has the wrong form',
  2100: 'The registry does not speak this version of EPP',
  2101: 'The registry does not offer this command',
  2102: 'The registry does not offer this option',
  2103: 'The registry does not offer this extension',
  2104: 'Billing failed; check the account’s funds',
  2105: 'The object cannot be renewed now',
  2106: 'The object cannot be transferred now',
  2200: 'The client id or password is wrong',
  2201: 'This registrar is not allowed to do that',
  2202: 'The authInfo is wrong',
  2300: 'A transfer of the object is already pending',
  2301: 'No transfer of the object is pending',
  2302: 'The object already exists',
  2303: 'The object does not exist',
  2304: 'The object’s status forbids this',
  2305: 'Another object depends on this one',
  2306: 'A value is against the registry’s policy',
  2307: 'The registry does not offer this kind of object',
  2308: 'This is against the registry’s data policy',
  2400: 'The registry failed to carry out the command',
  2500: 'The registry failed, and hangs up',
  2501: 'Authentication failed; the registry hangs up',
  2502: 'This registrar has too many sessions; the registry hangs up',
};

export interface Result {
  /** `unreadable` is neither a greeting nor anything with a result code. */
  readonly kind: 'response' | 'greeting' | 'unreadable';
  readonly code?: number;
  /** A greeting, or only codes below 2000. */
  readonly ok: boolean;
  /** In our words, without a full stop. */
  readonly meaning: string;
  /** The registry's `msg`, or a greeting's `svID`. */
  readonly message: string;
  /** The registry's `reason`s, and the `msg` of any further result. */
  readonly reasons: readonly string[];
  readonly clTRID?: string;
  readonly svTRID?: string;
  /** Why the answer is not well-formed, if it is not. */
  readonly damage?: string;
  /** The damage is that it is past a limit. */
  readonly isRefused?: true;
}

/** `request` is the text of the frame that was answered. */
export function meaningOf(code: number, dialect?: Dialect, request?: string): string {
  const inSession = dialect?.session.midSessionMeanings?.[code];
  if (inSession && request && !/<(?:[\w.-]{1,99}:)?(?:login|hello)[\s/>]/.test(request)) return inSession;
  const unknown = code < 2000 ? 'Success, with a code of the registry’s own' : 'An error of the registry’s own';
  return dialect?.resultMeanings?.[code] ?? MEANINGS[code] ?? unknown;
}

/** Reads by local name, and finds the code in whatever is left of a damaged answer. */
export function readResult(text: string, dialect?: Dialect, request?: string): Result {
  const tree = parseXml(text);
  const result = resultIn(tree, text, dialect, request);
  return isRefused(tree) ? { ...result, isRefused: true } : result;
}

export function resultIn(
  { root, faults, undeclared }: XmlTree,
  text: string,
  dialect?: Dialect,
  request?: string,
): Result {
  const damage = faults[0]?.message ?? (undeclared[0] && `The prefix \`${undeclared[0].prefix}\` is not declared.`);
  const greeting = root?.child('greeting');
  if (greeting) {
    const message = greeting.child('svID')?.value ?? '';
    return { kind: 'greeting', ok: true, meaning: 'Greeting', message, reasons: [], damage };
  }
  const results = root?.all('response', 'result') ?? [];
  const codes = results.map((result) => result.attributeValue('code') ?? '').filter((code) => /^\d{4}$/.test(code));
  const code = decisive(codes.length > 0 ? codes : codesInText(text));
  if (code === undefined) {
    return {
      kind: 'unreadable',
      ok: false,
      meaning: 'The answer has no result code',
      message: '',
      reasons: [],
      damage,
    };
  }
  const [message = '', ...more] = results.flatMap((result) => result.all('msg')).map(oneLine);
  const reasons = [...more, ...results.flatMap((result) => result.descendants('reason')).map(oneLine)].filter(Boolean);
  const [clTRID, svTRID] = ['clTRID', 'svTRID'].map((id) => root?.child('response', 'trID', id)?.value || undefined);
  return {
    kind: 'response',
    code,
    ok: code < 2000,
    meaning: meaningOf(code, dialect, request),
    message,
    reasons,
    clTRID,
    svTRID,
    damage,
  };
}

function decisive(written: readonly string[]): number | undefined {
  const codes = written.map(Number);
  return codes.find((code) => code >= 2000) ?? codes[0];
}

function codesInText(text: string): string[] {
  return /<(?:[\w.-]{1,99}:)?result\s[^<>]{0,200}?\bcode\s*=\s*["']?(\d{4})\b/.exec(text)?.slice(1) ?? [];
}

function oneLine({ value }: XmlElement): string {
  return value.replace(/\s+/g, ' ');
}
