import { isNeeded, type Draft, type Editing } from '../../../epp/editing/draft';
import { isBrief } from '../replies/objects';
import {
  ADDRESSES,
  changedHolder,
  CONTACTS,
  disclosureTag,
  dnssecParts,
  DS_RECORDS,
  HOLDER,
  passwordTag,
  phoneAndMailTags,
  postalInfoTag,
  updateWithStatuses,
} from './parts';

function domain(draft: Draft): void {
  const servers = draft.list(
    { label: 'name server', paths: ['ns/hostObj', 'ns/hostAttr'] },
    ({ wanted }) =>
      new Set(wanted.map(({ local }) => local)).size > 1 &&
      'A domain has host objects or host attributes, not both. Write all alike.',
  );
  const contacts = draft.list(CONTACTS);
  const records = draft.list(DS_RECORDS);
  const keys = draft.list(
    { label: 'DNSKEY', paths: ['secDNS:infData/keyData'] },
    ({ wanted }) => wanted[0] && records.wanted[0] && 'A domain has DS records or keys, not both. Remove the one kind.',
  );
  const isSigned = records.wanted.length + keys.wanted.length > 0;
  const life = draft.value(
    { label: 'signature lifetime', paths: ['secDNS:infData/maxSigLife'] },
    isSigned
      ? isNeeded('A signature lifetime can only be replaced')
      : ({ after }) => after && 'A signature lifetime needs a DS record or a key.',
  );
  const [add, rem] = (['added', 'removed'] as const).map((side) => [
    draft.wrapped('ns', draft.copies(servers[side])),
    draft.copies(contacts[side]),
  ]);
  updateWithStatuses(draft, {
    title: 'Update the domain.',
    add,
    rem,
    chg: [draft.changed(changedHolder(draft, HOLDER, true)), passwordTag(draft)],
    extension: draft.extension(
      'secDNS',
      dnssecParts(draft, records, keys),
      life?.after && draft.wrapped('secDNS:chg', draft.changed(life, 'secDNS')),
    ),
  });
}

function contact(draft: Draft): void {
  const chg = [
    ['int', 'loc'].map((type) => postalInfoTag(draft, type)),
    phoneAndMailTags(draft),
    passwordTag(draft),
    disclosureTag(draft),
  ];
  updateWithStatuses(draft, { title: 'Update the contact.', chg });
}

function host(draft: Draft): void {
  const name = draft.value({ label: 'name', paths: ['name'] }, isNeeded('A host has a name'));
  const { added, removed } = draft.list(ADDRESSES);
  updateWithStatuses(draft, {
    title: 'Update the host.',
    add: draft.copies(added),
    rem: draft.copies(removed),
    chg: draft.changed(name),
    renamesTo: name?.after?.value,
  });
}

export const editing: Editing = {
  isWithheld: isBrief,
  editors: { domain, contact, host },
  advice: { ttl: 'An update with `ttl:update` does: see the snippets.' },
};
