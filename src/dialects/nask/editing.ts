import { holdsBetween, isNeeded, type Draft, type Editing } from '../../epp/editing/draft';
import { elementsAt } from '../../epp/editing/object-info';
import { tag, type Content } from '../../xml/markup';
import {
  ADDRESSES,
  addressTag,
  changedHolder,
  changedPostalInfo,
  CONTACTS,
  dnssecParts,
  DS_RECORDS,
  passwordTag,
  phoneAndMailTags,
  updateWithStatuses,
} from '../ietf/editing/parts';
import { isBrief } from '../ietf/replies/objects';
import { isCurrent } from './generations';

const KEY_NEEDED = 'At NASK every object has a transfer key';

function domain(draft: Draft): void {
  const servers = draft.list({ label: 'name server', paths: ['ns'] }, (change) => {
    if (change.added.some(({ children }) => children[0]))
      return 'At NASK each name server has an `ns` of its own, with the name directly in it.';
    return change.wanted.length > 0 && holdsBetween(2, 9, 'name server')(change);
  });
  const contacts = draft.list(CONTACTS);
  const records = draft.dialect.namespaces.secDNS && draft.list(DS_RECORDS, holdsBetween(0, 6, 'DS record'));
  updateWithStatuses(draft, {
    title: 'Update the domain.',
    add: draft.copies([...servers.added, ...contacts.added]),
    rem: draft.copies([...servers.removed, ...contacts.removed]),
    chg: [draft.changed(changedHolder(draft)), passwordTag(draft, KEY_NEEDED)],
    extension: records ? draft.extension('secDNS', dnssecParts(draft, records)) : undefined,
  });
}

/** A form goes whole. In 2.1 nothing in it may be empty, so there what is left out is taken to be cleared. */
function postalInfoTag(draft: Draft, type: string): Content {
  const change = changedPostalInfo(draft, type);
  const [form] = elementsAt(draft.wanted, `postalInfo[${type}]`);
  if (!change || !form) return undefined;
  const [name, org, addr] = ['name', 'org', 'addr'].map((local) => form.child(local));
  const takesEmpty = !isCurrent(draft.dialect);
  const lines = [
    draft.copies([name, org].flatMap((line) => (line?.value ? line : []))),
    takesEmpty && change.org && !change.org.after && tag('contact:org'),
    addr && addressTag(addr),
  ];
  return tag('contact:postalInfo', lines).with({ type });
}

function contact(draft: Draft): void {
  const setting = (label: string, local: string): Content =>
    draft.changed(
      draft.value({ label, paths: [`extcon:infData/${local}`] }, isNeeded('It is true or false')),
      'extcon',
    );
  const individual = draft.dialect.id !== 'nask-1.0' && setting('mark of a private person', 'individual');
  const chg = [
    ['loc', 'int'].map((type) => postalInfoTag(draft, type)),
    phoneAndMailTags(draft),
    passwordTag(draft, KEY_NEEDED),
  ];
  const consent = !isCurrent(draft.dialect) && setting('consent to publishing', 'consentForPublishing');
  updateWithStatuses(
    draft,
    {
      title: 'NASK changes `individual` only in an update of its own.',
      extension: draft.extension('extcon', individual),
    },
    { title: 'Update the contact.', chg, extension: draft.extension('extcon', consent) },
  );
}

function host(draft: Draft): void {
  const { added, removed } = draft.list(ADDRESSES);
  updateWithStatuses(draft, { title: 'Update the host.', add: draft.copies(added), rem: draft.copies(removed) });
}

function future(draft: Draft): void {
  draft.update('Update the future.', { chg: [draft.changed(changedHolder(draft)), passwordTag(draft, KEY_NEEDED)] });
}

export const editing: Editing = { isWithheld: isBrief, editors: { domain, contact, host, future } };
