import type { Dialect } from '../../epp/dialect';
import { readObjectInfo } from '../../epp/editing/object-info';
import { adviceOn, isDerived, readOnlyIn } from '../../epp/editing/read-only';
import { maskSecrets } from '../../secrets/masking';
import { applyEdits, errorAt, spanOf, type Finding } from '../../text/finding';
import { commentText } from '../../xml/escape';
import { MAX_BYTES } from '../../xml/limits';
import { readWireFrame, type EppFrame } from '../document';
import { formatText } from '../format';
import { canBeEdited, CANNOT_BE_MADE, draftOf, type Edit } from './compare';

/** A stored format: a saved document must open in later releases. */
const FETCHED = 'As fetched (version 1). Leave this as it is:';

const ENVELOPE = ['result', 'msgQ', 'extension', 'trID'];

const GUIDE = [
  'Change this object into what you want, then choose "Make the update". Nothing is sent.',
  'Remove a line to remove or clear a value. What is masked stays as it is.',
];

/**
 * An info answer as a document to edit; undefined for any other answer. It carries the masked original, packed so that
 * no Replace All reaches it, and so outlasts a reload and needs no second file.
 */
export function documentToEdit(answer: string, dialect: Dialect): string | undefined {
  const masked = maskSecrets(answer).replace(/^\uFEFF/, '');
  const { root: fetched, faults } = readWireFrame(masked, dialect).tree;
  if (!fetched || faults.length > 0) return undefined;
  const bare = masked.slice(fetched.start, fetched.end);
  const text = applyEdits(bare, formatText(bare, 'xml').edits).trimEnd();
  const info = readObjectInfo(readWireFrame(text, dialect).tree.root);
  if (!info || !canBeEdited(info, dialect)) return undefined;

  const draft = draftOf({ current: info, wanted: info, dialect, areTwoAnswers: false });
  const marks = readOnlyIn(info, draft).map((element) => {
    const advice = isDerived(element) ? 'It follows from the other values.' : adviceOn(element, draft);
    return {
      ...spanOf(element.end, 0),
      text: ` ${commentText([advice ? `Read-only. ${advice.replaceAll('`', '')}` : 'Read-only'])}`,
    };
  });
  const packed =
    zlib()
      .deflateSync(text)
      .toString('base64')
      .match(/.{1,100}/g) ?? [];
  return `${commentText(GUIDE)}\n${applyEdits(text, marks)}\n${commentText([FETCHED, ...packed])}\n`;
}

export function isBeingEdited(text: string): boolean {
  return text.includes(FETCHED);
}

/** For a document that `isBeingEdited`: the edit, or why it cannot be read. */
export function editIn(frame: EppFrame): Edit | Finding {
  const { dialect } = frame.choice;
  const start = frame.text.lastIndexOf(FETCHED);
  const current = readObjectInfo(readWireFrame(unpacked(frame.text.slice(start + FETCHED.length)), dialect).tree.root);
  if (!current)
    return errorAt(
      spanOf(start, FETCHED.length),
      CANNOT_BE_MADE,
      'The object as it was fetched is damaged. Undo the change here, or fetch it again.',
    );
  return editBetween(current, frame, false);
}

export function editBetween(
  current: Edit['current'],
  { text, choice: { dialect } }: EppFrame,
  areTwoAnswers: boolean,
): Edit | Finding {
  const { root, faults } = readWireFrame(text, dialect).tree;
  const [fault] = faults;
  if (fault) return errorAt(fault.span, fault.code, fault.message);
  const wanted = readObjectInfo(root);
  const place = root?.nameSpan ?? spanOf(0, 0);
  if (wanted?.key.kind !== current.key.kind)
    return errorAt(
      place,
      CANNOT_BE_MADE,
      `This is no info answer about a ${current.key.kind}, so it cannot be compared with the one that was fetched.`,
    );
  const outside = (wanted.data.parent?.parent?.children ?? []).flatMap((part) =>
    part.local === 'resData' ? part.children : ENVELOPE.includes(part.local) ? [] : part,
  );
  const stray = outside.find((element) => element !== wanted.data);
  if (stray)
    return errorAt(
      stray.nameSpan,
      CANNOT_BE_MADE,
      'This stands outside the object. Move it into the `infData`, or into `extension`.',
    );
  return { current, wanted, dialect, areTwoAnswers };
}

function unpacked(comment: string): string {
  try {
    const packed = Buffer.from(comment.slice(0, comment.indexOf('-->')), 'base64');
    return zlib().inflateSync(packed, { maxOutputLength: MAX_BYTES }).toString();
  } catch {
    return '';
  }
}

/** Loaded late, since most commands never need it. */
function zlib(): typeof import('node:zlib') {
  return process.getBuiltinModule('node:zlib');
}
