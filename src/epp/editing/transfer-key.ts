import { isMasked, OWN_VARIABLE, type Draft } from './draft';
import { elementsAt } from './object-info';

export interface KeyPolicy {
  /** `authInfo/pw`, or `authInfo` where that holds the text itself. */
  readonly path: string;
  /** The registry may hold a key without showing it. */
  readonly isHidden?: boolean;
  /** Why it cannot be cleared, if it cannot. */
  readonly needed?: string;
}

/** The new transfer key, '' to clear it, or undefined if it stays. No line of the list of changes holds it. */
export function changedKey(draft: Draft, { path, isHidden, needed }: KeyPolicy): string | undefined {
  const [before, after] = [draft.current, draft.wanted].map((info) => elementsAt(info, path)[0]);
  for (const element of [before, after]) if (element) draft.claimed.add(element);
  if (draft.isUndo) return undoneKey(draft, path, isHidden);
  const holder = draft.wanted.data.child('authInfo');
  if (before?.value && !holder)
    draft.note(undefined, 'The transfer key is left out, so it stays. To clear it, give an empty one.');
  const [was, is] = [before?.value ?? '', after?.value ?? ''];
  if (!holder || (after && isMasked(after)) || (was === is && !(isHidden && !before))) return undefined;
  if (is === '' && needed)
    return void draft.refuse(holder, `${needed}, so it cannot be cleared. Put it back, or give another.`);
  draft.changes.push(is === '' ? 'Clear the transfer key' : 'Set a new transfer key');
  // So that it can come from `{{$env NAME}}`, and stay out of the file.
  return is.replaceAll('{{', `${OWN_VARIABLE}{{`);
}

function undoneKey(draft: Draft, path: string, isHidden = false): '' | undefined {
  const [edited, original] = [draft.current, draft.wanted].map((info) => elementsAt(info, path)[0]);
  const wasLeft = !draft.current.data.child('authInfo') || (edited && isMasked(edited));
  if (wasLeft || (edited?.value ?? '') === (original?.value ?? '')) return undefined;
  if (original || isHidden)
    return void draft.refuse(original, 'The old transfer key is not brought back: whoever holds it needs a new one.');
  draft.changes.push('Clear the transfer key');
  return '';
}
