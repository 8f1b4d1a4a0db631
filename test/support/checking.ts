import { findDialect } from '../../src/dialects';
import { Checker } from '../../src/language/checking/checker';
import type { CheckSettings } from '../../src/language/document/check-settings';
import { applyEdits } from '../../src/text/finding';
import type { FileKind } from '../../src/xml/frames';

export const checker = await Checker.load();

export function dialect(id: string) {
  const found = findDialect(id);
  if (!found) throw new Error(`No dialect ${id}`);
  return found;
}

/** Declares each of the dialect's usual prefixes on the outermost element that uses it. */
export function declared(id: string, markup: string) {
  return Object.entries(dialect(id).namespaces).reduce(
    (text, [prefix, namespace]) =>
      text.includes(`xmlns:${prefix}=`)
        ? text
        : text.replace(new RegExp(`<«?${prefix}:[\\w-]+»?`), `$& xmlns:${prefix}="${namespace}"`),
    markup,
  );
}

export function frame(id: string, body: string) {
  return `<epp xmlns="${dialect(id).namespaces.epp}">${declared(id, body)}</epp>`;
}

export function command(id: string, body: string) {
  return frame(id, `<command>${body}</command>`);
}

/** `objectCommand('fred', 'domain:info', …)` is `<info><domain:info>…</domain:info></info>` in a command. */
export function objectCommand(id: string, name: string, content: string, extension = '') {
  const verb = name.split(':')[1];
  const operation = verb === 'transfer' ? ' op="request"' : '';
  const payload = `<${verb}${operation}><${name}>${content}</${name}></${verb}>`;
  return command(id, payload + (extension && `<extension>${extension}</extension>`));
}

/** Each finding with the text that it underlines. */
export function findingsIn(text: string, id?: string, settings: CheckSettings = {}, kind: FileKind = 'xml') {
  const { findings } = checker.checkFile(text, kind, { ...settings, dialect: id ? dialect(id) : undefined });
  return findings.map((finding) => ({ ...finding, at: text.slice(finding.span.start, finding.span.end) }));
}

export function grammarIn(...parameters: Parameters<typeof findingsIn>) {
  return findingsIn(...parameters).filter(({ code }) => !code.startsWith('rule/'));
}

/** The text after the fix whose title matches. */
export function fixed(text: string, title: string | RegExp, id?: string, kind: FileKind = 'xml') {
  const fixes = findingsIn(text, id, {}, kind).flatMap((finding) => finding.fixes?.() ?? []);
  const fix = fixes.find((candidate) => candidate.title.match(title));
  if (!fix) throw new Error(`No fix ${title} among: ${fixes.map((candidate) => candidate.title).join(' | ')}`);
  return applyEdits(text, fix.edits);
}
