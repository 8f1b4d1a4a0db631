import type { Dialect } from '../../epp/dialect';
import type { Draft } from '../../epp/editing/draft';
import { isReply } from '../../epp/envelope';
import { usesExtension } from '../../epp/extension';
import { SchemaLibrary } from '../../schema/library';
import type { SchemaSet } from '../../schema/schema-set';
import { shifted, type Finding, type Fix } from '../../text/finding';
import type { FileKind } from '../../xml/frames';
import { MAX_DIAGNOSTICS } from '../../xml/limits';
import { directiveFindings } from '../directives/directive-findings';
import { loopFaults } from '../directives/loops';
import { variableFindings } from '../directives/variable-findings';
import { readFrames, readWireFrame, type EppFrame } from '../document';
import type { CheckSettings } from '../document/check-settings';
import type { FrameMemo } from '../document/frame-memo';
import { withPastedValues, type Pasted } from '../document/pasted';
import { draftOf, findingsOn } from '../editing/compare';
import { editIn, isBeingEdited } from '../editing/document';
import { grammarFindings } from './grammar';
import { retiredNamespaceFindings } from './namespace-message';
import { rootFindings } from './root';
import { asConfigured, ruleFindings } from './rule-findings';
import { sendFindings } from './send-findings';
import { brokenSchemaFindings } from './user-schemas';

// Rules about dates are looked at again this often.
const HOUR_MS = 3_600_000;

let loading: Promise<Checker> | undefined;

export interface CheckedFile {
  readonly frames: readonly EppFrame[];
  /** In order, with spans that count from the start of the file. */
  readonly findings: readonly Finding[];
}

/** Says what a registry would refuse. The editor, the command line and the practice registry all ask here. */
export class Checker {
  private constructor(readonly library: SchemaLibrary) {}

  /** One serves a whole process, so that each schema is compiled once. */
  static load(): Promise<Checker> {
    return (loading ??= SchemaLibrary.load().then((library) => new Checker(library)));
  }

  checkFile(text: string, kind: FileKind, settings: CheckSettings = {}, memo?: FrameMemo): CheckedFile {
    const frames = readFrames(text, kind, settings, memo);
    const findings: Finding[] = [];
    for (const [index, frame] of frames.entries()) {
      if (findings.length > MAX_DIAGNOSTICS) break;
      const check = (): Finding[] => this.checkFrame(frame, settings);
      const found =
        memo?.findingsOf(
          frame,
          [this.schemasFor(frame, settings), frame.choice.reason, Math.floor(Date.now() / HOUR_MS)],
          check,
        ) ?? check();
      for (const finding of [...loopFaults(frames, index), ...found]) findings.push(inFile(finding, frame));
    }
    return { frames, findings: capped(findings) };
  }

  /** A frame as it crosses the wire: no variables, no directives. */
  checkWire(text: string, dialect: Dialect, settings: CheckSettings = {}): Finding[] {
    return capped(this.checkFrame(readWireFrame(text, dialect), settings));
  }

  /** Those that the frame needs. */
  schemasFor(frame: Pick<EppFrame, 'tree' | 'choice'>, settings: CheckSettings): SchemaSet {
    const { dialect } = frame.choice;
    if (usesExtension(frame.tree, dialect)) return this.everySchemaOf(dialect, settings);
    return this.library.setOf(dialect.id, settings.schemas);
  }

  everySchemaOf({ id, extensions }: Dialect, { schemas }: CheckSettings): SchemaSet {
    const own = this.library.setOf(id, schemas);
    return extensions
      ? this.library.withExtensions(
          own,
          extensions.map((extension) => extension.id),
        )
      : own;
  }

  /** In order, with spans that count from the start of the frame. */
  checkFrame(frame: EppFrame, settings: CheckSettings = {}): Finding[] {
    // The rest would be consequences, and are looked for once this is mended.
    if (frame.pasted) return pastedFindings(frame.pasted);
    const ofDirectives = directiveFindings(frame, settings);
    if (ofDirectives.length > 0 && frame.tree.faults[0]?.code === 'xml/no-root') return ofDirectives;
    const grammar = [
      ...brokenSchemaFindings(frame, settings.schemas ?? [], this.library),
      ...grammarFindings(frame, this.schemasFor(frame, settings), this.library.libxml),
    ];
    const isRegistrysWord = frame.tree.root !== undefined && isReply(frame.tree.root);
    const findings = isRegistrysWord
      ? this.withEditFindings([...grammar.map(atMostWarning), ...retiredNamespaceFindings(frame)], frame, settings)
      : [
          ...withPastedValues([...grammar, ...ruleFindings(frame, grammar, settings)], frame),
          ...(grammar.some(isError) ? [] : rootFindings(frame.tree.root, frame.choice.dialect)),
          ...variableFindings(frame, settings),
        ];
    const configured = asConfigured([...ofDirectives, ...findings], settings);
    if (!isRegistrysWord) configured.push(...sendFindings(frame, settings, configured.some(isError)));
    return configured.sort((a, b) => a.span.start - b.span.start);
  }

  /** What the registry would refuse of an edit, with spans in the wanted object. */
  checkDraft(draft: Draft, settings: CheckSettings = {}): Finding[] {
    return findingsOn(draft, (frame) => this.checkWire(frame, draft.dialect, settings));
  }

  /** In an object that is being edited, an error in the update takes the place of a warning about the answer. */
  private withEditFindings(ofAnswer: Finding[], frame: EppFrame, settings: CheckSettings): Finding[] {
    if (frame.isWire || !isBeingEdited(frame.text)) return ofAnswer;
    const edit = editIn(frame);
    const ofEdit = 'span' in edit ? [edit] : this.checkDraft(draftOf(edit), settings);
    const isReplaced = ({ span }: Finding): boolean =>
      ofEdit.some((finding) => isError(finding) && finding.span.start === span.start);
    const fixed = ofEdit.map((finding) => ({
      ...finding,
      fixes: ofAnswer.find(({ span }) => span.start === finding.span.start)?.fixes,
    }));
    return [...fixed, ...ofAnswer.filter((finding) => !isReplaced(finding))];
  }
}

export function isError(finding: Finding): boolean {
  return finding.severity === 'error';
}

export function inFile(finding: Finding, { start }: EppFrame): Finding {
  if (start === 0) return finding;
  const fixes = (): Fix[] =>
    (finding.fixes?.() ?? []).map((fix) => ({ ...fix, edits: fix.edits.map((edit) => shifted(edit, start)) }));
  return { ...finding, span: shifted(finding.span, start), fixes };
}

function pastedFindings({ findings, root }: Pasted): Finding[] {
  const inOrder = [...findings].sort((a, b) => a.span.start - b.span.start);
  return root && isReply(root) ? inOrder.map(atMostWarning) : inOrder;
}

function atMostWarning(finding: Finding): Finding {
  return isError(finding) ? { ...finding, severity: 'warning' } : finding;
}

/** The closing note is an error if it hides one, so the cap never changes the verdict. */
function capped(findings: Finding[]): Finding[] {
  const hidden = findings.slice(MAX_DIAGNOSTICS);
  if (!hidden[0]) return findings;
  const message = `Only the first ${MAX_DIAGNOSTICS} findings of a file are shown. Fix those to see the rest.`;
  const severity = hidden.some(isError) ? 'error' : 'info';
  return [
    ...findings.slice(0, MAX_DIAGNOSTICS),
    { code: 'xml/too-many-findings', severity, message, span: hidden[0].span },
  ];
}
