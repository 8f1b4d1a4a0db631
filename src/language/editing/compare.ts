import type { Dialect } from '../../epp/dialect';
import { Draft, OWN_VARIABLE } from '../../epp/editing/draft';
import type { ObjectInfo } from '../../epp/editing/object-info';
import { refuseReadOnlyEdits } from '../../epp/editing/read-only';
import { frameOf } from '../../epp/queries';
import { entryOf } from '../../epp/replies/reader';
import { holdsMask } from '../../secrets/masking';
import type { Finding } from '../../text/finding';
import { quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { elementAt } from '../document/cursor';

export const CANNOT_BE_MADE = 'edit/not-possible';
export const EDIT_NOTE = 'edit/note';

/** An object as it was fetched, and as the user wants it. */
export interface Edit {
  readonly current: ObjectInfo;
  readonly wanted: ObjectInfo;
  readonly dialect: Dialect;
  /** The wanted one was not made by editing the other, so it may be an answer from another time. */
  readonly areTwoAnswers: boolean;
}

export function canBeEdited({ key }: ObjectInfo, { editing }: Dialect): boolean {
  return key.value !== '' && entryOf(editing.editors, key.kind) !== undefined;
}

export function draftOf({ current, wanted, dialect, areTwoAnswers }: Edit, isUndo = false): Draft {
  const draft = isUndo ? new Draft(wanted, current, dialect, true) : new Draft(current, wanted, dialect);
  entryOf(dialect.editing.editors, draft.kind)?.(draft);
  if (isUndo) return draft;
  refuseReadOnlyEdits(draft, areTwoAnswers);
  if (draft.changes.length === 0) return draft;
  const barring = ['serverUpdateProhibited', 'Terminated', 'pendingDelete'].find((status) => draft.hasStatus(status));
  if (barring)
    draft.refuse(
      undefined,
      `No update passes while the ${draft.kind} has the status ${quote(barring)}. ${barring.startsWith('server') ? 'Only the registry can lift it.' : 'Restore it first.'}`,
    );
  if (dialect.editing.isWithheld(current.data))
    draft.refuse(
      undefined,
      `The registry withheld this ${draft.kind}’s details, as it does from other registrars. Only its own can change it.`,
    );
  return draft;
}

/** What stands against a draft, placed in the wanted object: its own remarks, and what `check` finds in its frames. */
export function findingsOn(draft: Draft, check: (frame: string) => Finding[]): Finding[] {
  const findings: Finding[] = [
    ...draft.refusals.map(({ element, message }): Finding => ({
      code: CANNOT_BE_MADE,
      severity: 'error',
      message,
      span: placeOf(element),
    })),
    ...draft.notes.map(({ element, message }): Finding => ({
      code: EDIT_NOTE,
      severity: 'info',
      message,
      span: placeOf(element),
    })),
  ];
  for (const { body } of draft.steps) {
    const frame = frameOf(body, draft.dialect);
    if (holdsMask(frame))
      findings.push({
        code: CANNOT_BE_MADE,
        severity: 'error',
        message: 'The update would have to repeat a masked value. Fetch the object with its secrets shown.',
        span: draft.wanted.data.nameSpan,
      });
    const { root } = parseXml(frame);
    for (const { code, severity, message, span } of check(frame)) {
      const element = elementAt(root, span.start + 1);
      if (!element?.value.includes(OWN_VARIABLE))
        findings.push({ code, severity, message, span: placeOf(originOf(element, draft.wanted)) });
    }
  }
  const distinct = new Map(findings.map((finding) => [`${finding.span.start} ${finding.message}`, finding]));
  return [...distinct.values()].sort((a, b) => a.span.start - b.span.start);
}

function placeOf(element: XmlElement): Finding['span'] {
  return element.attribute('s')?.valueSpan ?? (element.children[0] ? element.nameSpan : element.valueSpan);
}

/** The element of the wanted object that one in a command was copied from. */
function originOf(copy: XmlElement | undefined, { data, extensions }: ObjectInfo): XmlElement {
  const gist = (element: XmlElement): string =>
    [
      element.local,
      element.attributeValue('s'),
      ...element.descendants(undefined, [element]).flatMap(({ value }) => value || []),
    ].join(' ');
  const alike = [data, ...extensions].flatMap((part) => part.descendants(copy?.local ?? ''));
  return (
    alike.findLast((element) => copy && gist(element) === gist(copy)) ??
    (alike.length === 1 ? alike[0] : undefined) ??
    data
  );
}
