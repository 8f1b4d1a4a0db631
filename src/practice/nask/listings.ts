import type { XmlElement } from '../../xml/element';
import { tag, type Content, type Markup } from '../../xml/markup';
import { isTrue, textOf } from '../core/fields';
import { utcTime } from '../core/history';
import type { ObjectStore, RegistryObject } from '../core/objects';
import { money, type Registrar } from '../core/registrars';
import { isPendingTransfer, roidOf, stateEndOf, type Domain, type Listing, type NaskState } from './state';

/** `filter` is the report's selector, such as `extreport:domain`. */
export type Lister = (state: NaskState, registrar: Registrar, filter?: XmlElement) => Listing;

const VAT_PERCENT = 23;

function row(name: string, fields: Readonly<Record<string, Content>>): Markup {
  return tag(
    `extreport:${name}`,
    Object.entries(fields).map(([field, value]) => tag(`extreport:${field}`, value)),
  );
}

function own<T extends RegistryObject>(store: ObjectStore<T>, registrar: Registrar, id?: string): T[] {
  return store.all().filter((object) => object.sponsor === registrar.id && (!id || object === store.find(id)));
}

/** A time without a zone counts as UTC. */
function isWithin(date: Date, filter: XmlElement | undefined): boolean {
  const latest = textOf(filter, 'exDate');
  return !latest || date.getTime() <= Date.parse(/(?:Z|[+-]\d\d:\d\d)$/.test(latest) ? latest : `${latest}Z`);
}

/** All of the statuses, or with `statusesIn="false"` none of them. */
function hasStatuses({ statuses }: Domain, wanted: XmlElement | undefined): boolean {
  const mustHave = isTrue(wanted?.attributeValue('statusesIn')?.trim() ?? 'true');
  return (wanted?.all('status') ?? []).every(({ value }) => statuses.has(value) === mustHave);
}

export const listDomains: Lister = ({ domains }, registrar, filter) => {
  const state = textOf(filter, 'state') ?? 'STATE_REGISTERED';
  const rows = own(domains, registrar)
    .filter((domain) => `STATE_${domain.state}` === state)
    .filter((domain) => isWithin(stateEndOf(domain), filter) && hasStatuses(domain, filter?.child('statuses')))
    .map((domain) => {
      const statuses = [...domain.statuses, ...(isPendingTransfer(domain) ? ['pendingTransfer'] : [])];
      return row('domData', {
        name: domain.id,
        roid: roidOf(domain),
        exDate: utcTime(stateEndOf(domain)),
        statuses: statuses.map((status) => tag('extreport:status', status)),
      });
    });
  return { name: 'domDataRsp', rows };
};

export const listContacts: Lister = ({ contacts }, registrar, filter) => ({
  name: 'conDataRsp',
  rows: own(contacts, registrar, textOf(filter, 'conId')).map((contact) =>
    row('conData', { conId: contact.id, roid: roidOf(contact) }),
  ),
});

export const listHosts: Lister = ({ hosts }, registrar, filter) => ({
  name: 'hosDataRsp',
  rows: own(hosts, registrar, textOf(filter, 'name')).map((host) =>
    row('hosData', { name: host.id, roid: roidOf(host) }),
  ),
});

export const listFutures: Lister = ({ futures }, registrar, filter) => ({
  name: 'futDataRsp',
  rows: own(futures, registrar)
    .filter(({ expires }) => isWithin(expires, filter))
    .map((future) => row('futData', { name: future.id, roid: roidOf(future), exDate: utcTime(future.expires) })),
});

/** All money is in the domain account. */
function asksForDomainAccount(filter: XmlElement | undefined): boolean {
  return textOf(filter?.children[0], 'accountType')?.toLowerCase() === 'domain';
}

/** The oldest payment is spent first. */
export const listPayments: Lister = (state, registrar, filter) => {
  const payments = state.payments.filter(({ sponsor }) => sponsor === registrar.id && asksForDomainAccount(filter));
  const rows = payments.map((payment, index) => {
    const later = payments.slice(index + 1).reduce((sum, { amount }) => sum + amount, 0);
    const vat = Math.round((payment.amount * VAT_PERCENT) / 100);
    return row('paymentData', {
      roid: roidOf(payment),
      crDate: utcTime(payment.created),
      grossValue: money(payment.amount + vat),
      vatPercent: VAT_PERCENT,
      vatValue: money(vat),
      initialFunds: money(payment.amount),
      currentFunds: money(Math.max(0, Math.min(payment.amount, registrar.credit - later))),
    });
  });
  return { name: 'paymentDataRsp', rows };
};

export const listFunds: Lister = (_state, { credit }, filter) => ({
  name: 'paymentFundsDataRsp',
  rows: [row('paymentFundsData', { currentBalance: money(asksForDomainAccount(filter) ? credit : 0) })],
});
