import type { XmlElement } from '../xml/element';

// Registries have their own names for secrets, so these are sorts of name. They serve every dialect alike.
const GUARDS =
  'auth(?:ori[sz]ation|entication)?|transfer|secret|private|priv|api|access|security|(?:un)?lock|verification|' +
  'validation|confirm(?:ation)?|activation|approval|recovery|reset|session|one ?time|epp|sms|otp|pin|mfa|2 ?fa';
const SECRET = new RegExp(
  '(?:pass ?(?:word|wd|phrase|code)|secret|token|' +
    `(?:^| )(?:(?:new|old)?pwd?|pass|[th]?otp|pin|udai|(?<!(?:send|poll) )auth ?(?:info|id)|(?:${GUARDS}) ?(?:key|code)))` +
    '(?: ?(?:new|old|value|hash|plain|\\d+))?$|^(?:pwregistranttransfer|identity)$',
);

/** Finds every secret name, and much else. A text without it has none. */
export const MENTIONS_SECRET = /pw|pass|secret|token|otp|pin|udai|auth|key|code(?!=)|code=["']\D|identity/i;

const MOST_REMEMBERED = 2000;
const verdicts = new Map<string, boolean>();

/** By its last words, so `domain_password` and `authCode` are secrets, and `passwdReminder` and `pubKey` are not. */
export function isSecretName(local: string): boolean {
  if (local.length > 100) return false;
  const verdict = verdicts.get(local) ?? SECRET.test(wordsOf(local));
  if (verdicts.size < MOST_REMEMBERED && !verdicts.has(local)) verdicts.set(structuredClone(local), verdict);
  return verdict;
}

/** A bare `code` or `key` is known by its company: `launch:code`, `verificationCode:code`. */
export function isSecretElement(prefix: string, local: string, parentLocal = ''): boolean {
  if (!/^(?:code|key)$/i.test(local)) return isSecretName(local);
  const company = [prefix.replace(/(?:code|key)$/i, ''), parentLocal];
  return prefix === 'launch' || parentLocal === 'codeMark' || company.some((name) => isSecretName(`${name}-${local}`));
}

/** As in `<item name="password">`. */
export function namesSecret(attribute: string, value: string): boolean {
  return /^(?:name|key|field|id)$/.test(attribute) && /^[\w -]+$/.test(value) && isSecretName(value);
}

/** Whether an element's text is a secret, or lies inside one. */
export function holdsSecret({ prefix, local, attributes, parent }: XmlElement): boolean {
  if (isSecretElement(prefix, local, parent?.local)) return true;
  return attributes.some(({ name, value }) => namesSecret(name, value)) || (!!parent && holdsSecret(parent));
}

function wordsOf(name: string): string {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[_.-]+/g, ' ')
    .trim()
    .toLowerCase();
}
