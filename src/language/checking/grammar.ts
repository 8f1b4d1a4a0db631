import { isReply } from '../../epp/envelope';
import type { Libxml } from '../../schema/libxml';
import { unexplained } from '../../schema/objections';
import type { Problem } from '../../schema/problems';
import type { SchemaSet } from '../../schema/schema-set';
import { findProblems } from '../../schema/walk';
import { withSecretWordsMasked } from '../../secrets/masked-findings';
import type { Finding } from '../../text/finding';
import type { XmlElement } from '../../xml/element';
import { toWire } from '../../xml/wire';
import type { EppFrame } from '../document';
import { fixesFor } from '../fixes/schema-fixes';
import { zoneRecordFixes } from '../fixes/zone-records';
import { withOtherDialect } from './namespace-message';
import { describeProblem } from './schema-messages';
import { syntaxFindings, unexplainedSyntaxFinding, withoutSecrets } from './syntax';

// libxml2 spends time in proportion to the document on each objection, so a long frame meets the model first.
const LONG_FRAME = 100_000;

/** The `xml/` and `schema/` findings of a frame. libxml2 gives the verdict, and the model explains it. */
export function grammarFindings(frame: EppFrame, schemas: SchemaSet, libxml: Libxml): Finding[] {
  const findings = syntaxFindings(frame);
  const { root } = frame.tree;
  if (!root) return findings;
  // A poll message's payload is skipped by the envelope's schema, yet declared by the registry's.
  const message = root.child('response', 'msgQ', 'msg');
  const walk = (): Problem[] => findProblems(schemas.model, root, message);
  let problems = findings.length > 0 || frame.text.length > LONG_FRAME || message?.children[0] ? walk() : [];
  if (findings.length === 0 && problems.length === 0) {
    const { isWellFormed, objections } = schemas.judge(toWire(frame.text, frame.variables));
    if (objections.length > 0) problems = walk();
    if (!isWellFormed) findings.push(unexplainedSyntaxFinding(frame, libxml));
    else if (objections.length > 0) problems = problems.concat(unexplained(schemas.model, root, objections, problems));
  }
  return findings.length + problems.length === 0 ? [] : described(frame, root, schemas, findings, problems);
}

function described(
  frame: EppFrame,
  root: XmlElement,
  { model }: SchemaSet,
  syntax: Finding[],
  problems: Problem[],
): Finding[] {
  const context = { dialect: frame.choice.dialect, model, isReply: isReply(root) };
  const findingOf = (problem: Problem): Finding => {
    const finding = describeProblem(problem, context);
    return problem.kind === 'unknown-namespace'
      ? withOtherDialect(finding, problem.element, frame)
      : { ...finding, fixes: () => [...zoneRecordFixes(problem.element), ...fixesFor(problem, context)] };
  };
  const findings = [...syntax, ...problems.map(findingOf)];
  return syntax.length > 0 ? withSecretWordsMasked(withoutSecrets(findings, root), frame.text) : findings;
}
