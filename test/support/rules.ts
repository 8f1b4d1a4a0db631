import { expect } from 'vitest';
import { findingsIn } from './checking';

export const NOW = new Date('2030-06-15T12:00:00Z');

/**
 * Asserts that a rule underlines exactly what stands in «guillemets», and nothing if there are none.
 * The frame must fit its schema, or the rule might be silent for that reason. Returns the rule's findings.
 */
export function expectRule(
  code: string,
  id: string,
  marked: string,
  more: { severity?: string; message?: RegExp } = {},
) {
  const text = marked.replace(/[«»]/g, '');
  const all = findingsIn(text, id, { now: NOW });
  expect(all.filter((finding) => !finding.code.startsWith('rule/') && finding.severity === 'error')).toEqual([]);
  const found = all.filter((finding) => finding.code === code);
  const remarked = found.reduceRight(
    (so, { span }) => `${so.slice(0, span.start)}«${so.slice(span.start, span.end)}»${so.slice(span.end)}`,
    text,
  );
  expect(remarked).toBe(marked);
  for (const { severity, message } of found) {
    if (more.severity) expect(severity).toBe(more.severity);
    if (more.message) expect(message).toMatch(more.message);
  }
  return found;
}
