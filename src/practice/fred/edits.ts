import { repeats } from '../../epp/rule';
import type { XmlElement } from '../../xml/element';
import { changedList, type ListChange } from '../core/access';
import { verifyLacks, type Faults, type ReasonName } from './refusals';
import { storeOf, type FredRequest, type FredState, type Kind } from './state';

const MOST_TECHS = 10;

export interface ListRules<T> extends Pick<ListChange<T>, 'read' | 'keyOf'> {
  readonly added: string;
  readonly removed: string;
  readonly reasons: Readonly<Record<'repeated' | 'present' | 'absent', ReasonName>>;
  /** The child that an error quotes, where the item is not plain text. */
  readonly quoted?: string;
}

/** What a create gives an object, or an update adds to it. */
export function additionsIn(payload: XmlElement, local: string): XmlElement[] {
  return payload.local === 'create' ? payload.all(local) : payload.all('add', local);
}

/** The list as a create or an update leaves it. */
export function editedList<T>(current: readonly T[], payload: XmlElement, rules: ListRules<T>, faults: Faults): T[] {
  const { read, keyOf, reasons, quoted = '' } = rules;
  const [add, rem] = [additionsIn(payload, rules.added), payload.all('rem', rules.removed)];
  const report = (element: XmlElement, fault: keyof typeof reasons): undefined =>
    faults.add(reasons[fault], element.child(quoted) ?? element);
  for (const list of [add, rem])
    for (const repeat of repeats(list, (element) => keyOf(read(element)))) report(repeat, 'repeated');
  return changedList(current, { add, rem, read, keyOf, refusal: report });
}

/** The handle of an object that is about to be linked. */
export function linkTo(state: FredState, kind: Kind, element: XmlElement, absent: ReasonName, faults: Faults): string {
  const object = storeOf(state, kind).find(element.value);
  if (object) verifyLacks(object.statuses, 'serverLinkProhibited', element);
  else faults.add(absent, element);
  return object?.id ?? element.value;
}

const ROLES = {
  admin: { unknown: 'noSuchAdmin', repeated: 'repeatedContact', present: 'adminPresent', absent: 'adminAbsent' },
  tech: { unknown: 'noSuchTech', repeated: 'repeatedContact', present: 'techPresent', absent: 'techStays' },
} as const;

export function editedContacts(
  role: keyof typeof ROLES,
  current: readonly string[],
  { state, payload }: FredRequest,
  faults: Faults,
): string[] {
  const reasons = ROLES[role];
  for (const added of additionsIn(payload, role)) linkTo(state, 'contact', added, reasons.unknown, faults);
  for (const removed of payload.all('rem', role))
    if (!state.contact.find(removed.value)) faults.add(reasons.unknown, removed);
  const read = ({ value }: XmlElement): string => state.contact.canonical(value);
  return editedList(current, payload, { added: role, removed: role, read, keyOf: String, reasons }, faults);
}

export function editedTechs(current: readonly string[], request: FredRequest, faults: Faults): string[] {
  const techs = editedContacts('tech', current, request, faults);
  if (techs.length === 0) faults.add('techStays', request.payload.all('rem', 'tech').at(-1));
  if (techs.length > MOST_TECHS) faults.add('tooManyTechs', additionsIn(request.payload, 'tech').at(-1));
  return techs;
}
