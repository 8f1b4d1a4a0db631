import type { Finding } from '../text/finding';
import { MASK, maskSecrets, secretSpans } from './masking';

const WORD = /[\p{L}\p{N}]+/gu;
// What a message tells the user to write.
const ADVICE = /^(?:amp|lt|gt|quot|apos)$/;
const LONGEST_QUOTED = 100;

/** In a damaged frame a secret may read as a tag or an attribute, whose name a message would then quote. */
export function withSecretWordsMasked(findings: Finding[], source: string): Finding[] {
  const hidden = wordsOfSecrets(source);
  if (hidden.size === 0) return findings;
  let shown: Set<string> | undefined;
  const isSecret = (word: string): boolean =>
    hidden.has(word) && !ADVICE.test(word) && !(shown ??= wordsIn(maskSecrets(source))).has(word);
  const masked = (message: string): string =>
    message.replace(/`[^`]*`/g, (quoted) =>
      quoted.replace(/([\p{L}\p{N}]+)(…?)/gu, (whole, word: string, cut: string) =>
        cut || isSecret(word) ? MASK : whole,
      ),
    );
  return findings.map((finding) => ({
    ...finding,
    message: masked(finding.message),
    fixes: () => (finding.fixes?.() ?? []).map((fix) => ({ ...fix, title: masked(fix.title) })),
  }));
}

/** With the letters that touch a secret, as in a tag that has lost its `>`. */
function wordsOfSecrets(source: string): Set<string> {
  const texts = secretSpans(source).map(({ start, end }) => {
    const lead = /[\p{L}\p{N}]*$/u.exec(source.slice(Math.max(0, start - LONGEST_QUOTED), start))?.[0] ?? '';
    return lead + source.slice(start, end);
  });
  return wordsIn(texts.join(' '));
}

function wordsIn(text: string): Set<string> {
  const words = new Set<string>();
  for (const [word] of text.matchAll(WORD)) words.add(word);
  return words;
}
