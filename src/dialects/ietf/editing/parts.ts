import { isNeeded, type Draft, type ListChange, type UpdateParts, type ValueChange } from '../../../epp/editing/draft';
import { copyOf, leavesOf } from '../../../epp/editing/object-info';
import type { Property } from '../../../epp/editing/property';
import { changedKey } from '../../../epp/editing/transfer-key';
import { truthOf } from '../../../epp/replies/words';
import type { XmlElement } from '../../../xml/element';
import { tag, type Content, type Markup } from '../../../xml/markup';

/** What the registries that descend from the RFCs edit alike. */

export const HOLDER: Property = { label: 'holder', paths: ['registrant'] };
export const CONTACTS: Property = { label: 'contact', paths: ['contact'] };
export const ADDRESSES: Property = { label: 'address', paths: ['addr'] };
export const DS_RECORDS: Property = { label: 'DS record', paths: ['secDNS:infData/dsData'] };
export const VOICE: Property = { label: 'phone number', paths: ['voice'] };
const FAX: Property = { label: 'fax number', paths: ['fax'] };
export const EMAIL: Property = { label: 'e-mail address', paths: ['email'] };
const STATUSES: Property = { label: 'status', paths: ['status'], attribute: { name: 's', startsWith: 'client' } };

export const DISCLOSURE: Property = {
  label: 'disclosure',
  paths: ['disclose'],
  words(disclose) {
    const items = disclose.children.map((item) => [item.local, item.attributeValue('type')].join(' ').trim());
    const verb = truthOf(disclose.attributeValue('flag')) ? 'show' : 'hide';
    return `“${verb} ${items.sort().join(', ') || 'nothing'}”`;
  },
};

const FORBIDS_UPDATES = 'clientUpdateProhibited';
const ADDRESS_ORDER = ['street', 'city', 'sp', 'pc', 'cc'];

export interface Step extends UpdateParts {
  readonly title: string;
  readonly renamesTo?: string;
}

/** Writes the steps, with the statuses in the last. One that forbids updates is lifted first, and put back last. */
export function updateWithStatuses(draft: Draft, ...steps: [...Step[], Step]): void {
  const { added, removed, wanted } = draft.list(STATUSES);
  refuseNewStatusTexts(draft, wanted);
  const isLock = (status: XmlElement): boolean => status.attributeValue('s') === FORBIDS_UPDATES;
  const statusTag = (s: string | undefined): Markup => tag(`${draft.kind}:status`).with({ s });
  const rem = removed.filter((status) => !isLock(status)).map((status) => statusTag(status.attributeValue('s')));
  const all = steps.map((step, index) =>
    index < steps.length - 1 ? step : { ...step, add: [step.add, draft.copies(added)], rem: [step.rem, rem] },
  );
  const hasWork = all.some(({ add, rem, chg, extension }) => draft.hasContent({ add, rem, chg, extension }));
  const isLifted = draft.hasStatus(FORBIDS_UPDATES) && (hasWork || removed.some(isLock));
  const restored = isLifted ? wanted.filter(isLock) : [];

  if (isLifted) draft.update(`Lift ${FORBIDS_UPDATES}, in an update of its own.`, { rem: statusTag(FORBIDS_UPDATES) });
  for (const step of all) {
    draft.update(step.title, step);
    draft.name = step.renamesTo ?? draft.name;
  }
  draft.update(`Put ${FORBIDS_UPDATES} back.`, { add: draft.copies(restored) });
  if (restored[0])
    draft.note(
      restored[0],
      `${FORBIDS_UPDATES} is lifted first and put back last. If the run stops between, send the last frame.`,
    );
}

function refuseNewStatusTexts(draft: Draft, statuses: readonly XmlElement[]): void {
  for (const status of draft.isUndo ? [] : statuses) {
    const old = draft.current.data.all('status').find((one) => one.attributeValue('s') === status.attributeValue('s'));
    if (old && status.value && status.value !== old.value)
      draft.refuse(
        status,
        'A status’s text is given when it is set. Remove the status, and add it again in a second edit.',
      );
  }
}

export function changedHolder(draft: Draft, property = HOLDER, isOptional = false): ValueChange | undefined {
  const change = draft.value(property, isOptional ? undefined : isNeeded(`A ${draft.kind} has a holder`));
  if (change && draft.isUndo)
    draft.note(
      change.after,
      'A change of holder cannot be undone. Putting the old one back is a second change of holder, which may need consent, cost a fee or bar a transfer.',
    );
  return change;
}

export function passwordTag(draft: Draft, needed?: string): Content {
  const key = changedKey(draft, { path: 'authInfo/pw', needed });
  return key !== undefined && tag(`${draft.kind}:authInfo`, tag(`${draft.kind}:pw`, key));
}

export function dnssecParts(draft: Draft, ...lists: ListChange[]): Content {
  const copies = (side: 'added' | 'removed'): Content => lists.map((list) => draft.copies(list[side], 'secDNS'));
  return [draft.wrapped('secDNS:rem', copies('removed')), draft.wrapped('secDNS:add', copies('added'))];
}

export interface PostalChange {
  readonly name: ValueChange | undefined;
  readonly org: ValueChange | undefined;
  readonly addr: ValueChange | undefined;
}

/** Undefined if nothing in it changes. `type` is absent where a contact has one form. */
export function changedPostalInfo(draft: Draft, type?: string): PostalChange | undefined {
  const [path, form] = type ? [`postalInfo[${type}]`, ` (${type})`] : ['postalInfo', ''];
  const isGone = !draft.wanted.data.all('postalInfo').some((info) => !type || info.attributeValue('type') === type);
  const needed = isGone ? () => `No update can remove a postal address${form}. Put it back.` : undefined;
  const name = draft.value(
    { label: `name${form}`, paths: [`${path}/name`] },
    needed ?? isNeeded('A contact has a name'),
  );
  const org = draft.value({ label: `organisation${form}`, paths: [`${path}/org`] }, needed);
  const addr = draft.value(
    { label: `address${form}`, paths: [`${path}/addr`] },
    needed ?? isNeeded('A contact has an address'),
  );
  return (name ?? org ?? addr) && { name, org, addr };
}

/** An address goes whole. A line that `before` had is sent empty, since a registry may keep what is left out. */
export function addressTag(addr: XmlElement, before?: XmlElement, prefix = 'contact'): Markup {
  const filled = addr.children.filter((line) => leavesOf(line)[0]);
  const isCleared = (local: string): boolean =>
    Boolean(before?.child(local)?.value) && !filled.some((line) => line.local === local);
  const lines = ADDRESS_ORDER.map((local) => [
    filled.filter((line) => line.local === local).map((line) => copyOf(line, prefix)),
    (local === 'sp' || local === 'pc') && isCleared(local) && tag(`${prefix}:${local}`),
  ]);
  const strays = filled.filter(({ local }) => !ADDRESS_ORDER.includes(local));
  return tag(
    `${prefix}:addr`,
    lines,
    strays.map((line) => copyOf(line, prefix)),
  );
}

/** Only the parts that change. */
export function postalInfoTag(draft: Draft, type?: string): Content {
  const change = changedPostalInfo(draft, type);
  const addr = change?.addr?.after && addressTag(change.addr.after, change.addr.before);
  return (
    change && tag('contact:postalInfo', draft.changed(change.name), draft.changed(change.org), addr).with({ type })
  );
}

export function phoneAndMailTags(draft: Draft): Content {
  const changes = [
    draft.value(VOICE),
    draft.value(FAX),
    draft.value(EMAIL, isNeeded('A contact has an e-mail address')),
  ];
  return changes.map((change) => draft.changed(change));
}

export function disclosureTag(draft: Draft): Content {
  return draft.changed(draft.value(DISCLOSURE, isNeeded('A disclosure setting can only be replaced')));
}
