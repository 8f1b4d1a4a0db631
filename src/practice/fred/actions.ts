import { FRED_RELEASES, type ControlRequest } from '../../epp/practice-controls';
import { listOf, quote } from '../../text/phrases';
import { ControlRefusal, registrarIn, type Action } from '../core/controls';
import { money } from '../core/registrars';
import { endAuction } from './auctions';
import { setZoneCredit } from './billing';
import { transactionId } from './formats';
import { deleteByRegistry } from './life-cycle';
import { noteLinks } from './links';
import { carryOutUpdate } from './messages';
import { KINDS, storeOf, SYSTEM_REGISTRAR, ZONES } from './state';
import type { Domain, FredObject, FredRegistry, FredState } from './state';
import { SETTABLE } from './statuses';

type Values = ControlRequest['values'];

const BLOCKADE = [
  'serverBlocked',
  ...['Delete', 'Renew', 'RegistrantChange', 'Transfer', 'Update'].map((what) => `server${what}Prohibited`),
];
const UPDATED_FIELD = { domain: 'registrant', contact: 'email', nsset: 'tech', keyset: 'tech' } as const;
const EMAIL = /^(?=.{1,320}$)[^@,\s]{1,64}@[^@,\s]+$/;

/** Objects of different kinds may share a handle; `nsset:ID` says which is meant. */
function objectIn({ state }: FredRegistry, { name = '' }: Values): FredObject {
  const found = KINDS.flatMap((kind) => storeOf(state, kind).find(name.replace(new RegExp(`^${kind}:`), '')) ?? []);
  const [object, other] = found;
  if (!object) throw new ControlRefusal(`There is no domain, contact, nsset or keyset ${quote(name)}.`);
  if (!other) return object;
  const choices = found.map(({ kind, id }) => quote(`${kind}:${id}`));
  throw new ControlRefusal(`Several objects are called ${quote(name)}. Write ${listOf(choices, 'or')}.`);
}

function domainIn({ state }: FredRegistry, { name = '' }: Values): Domain {
  const domain = state.domain.find(name);
  if (!domain) throw new ControlRefusal(`There is no domain ${quote(name)}.`);
  return domain;
}

function statusIn({ kind }: FredObject, { status = '' }: Values): string {
  const statuses = Object.keys(SETTABLE[kind]);
  if (statuses.includes(status)) return status;
  throw new ControlRefusal(`The status of this ${kind} must be ${listOf(statuses.map(quote), 'or', statuses.length)}.`);
}

function changesTo({ kind }: FredObject, values: Values, state: FredState): Partial<FredObject> {
  const field = UPDATED_FIELD[kind];
  const value = values[field];
  const isAlone = Object.values(UPDATED_FIELD).every((other) => other === field || values[other] === undefined);
  if (value === undefined || !isAlone) throw new ControlRefusal(`To update this ${kind}, give only ${quote(field)}.`);
  if (field === 'email') {
    if (!EMAIL.test(value)) throw new ControlRefusal('`email` must be an address such as holder@example.com.');
    return { email: value };
  }
  const contact = state.contact.find(value);
  if (!contact) throw new ControlRefusal(`There is no contact ${quote(value)}.`);
  return field === 'tech' ? { techs: [contact.id] } : { registrant: contact.id };
}

export const actions: Readonly<Record<string, Action<FredState>>> = {
  'expire-sessions'(registry, values) {
    const registrar = registrarIn(registry, values);
    for (const { login } of registry.sessionsOf(registrar)) login?.lifetime?.expire('idle');
    return `The open sessions of ${registrar.id} have lapsed, and answer their next command with 2501.`;
  },

  'set-status'(registry, values) {
    const object = objectIn(registry, values);
    object.statuses.add(statusIn(object, values));
    return `${object.id} has the status ${values.status}.`;
  },

  'remove-status'(registry, values) {
    const object = objectIn(registry, values);
    if (!object.statuses.delete(statusIn(object, values)))
      throw new ControlRefusal(`${object.id} does not have the status ${values.status}.`);
    return `${object.id} no longer has the status ${values.status}.`;
  },

  update(registry, values) {
    const object = objectIn(registry, values);
    const changes = changesTo(object, values, registry.state);
    noteLinks(registry.state);
    carryOutUpdate(registry, object, {
      updater: SYSTEM_REGISTRAR,
      transactionId: transactionId(registry.next('transaction')),
      apply: () => Object.assign(object, changes),
    });
    return `${object.id} is updated, and ${object.sponsor} has a poll message.`;
  },

  delete(registry, values) {
    const domain = domainIn(registry, values);
    noteLinks(registry.state);
    deleteByRegistry(registry, domain);
    return `${domain.id} is deleted, and ${domain.sponsor} has a poll message.`;
  },

  'win-auction': ({ state }, { name = '', registrant = '' }) => endAuction(name, registrant, state),

  release({ state }, { version }) {
    state.release = FRED_RELEASES.find((release) => release === version) ?? state.release;
    if (state.release !== '2.48') state.auctions.clear();
    return `The registry acts as release ${state.release}.`;
  },

  block(registry, values) {
    const domain = domainIn(registry, values);
    for (const status of BLOCKADE) domain.statuses.add(status);
    return `${domain.id} is blocked.`;
  },

  unblock(registry, values) {
    const domain = domainIn(registry, values);
    if (!domain.statuses.has('serverBlocked')) throw new ControlRefusal(`${domain.id} is not blocked.`);
    for (const status of BLOCKADE) domain.statuses.delete(status);
    return `${domain.id} is no longer blocked.`;
  },

  credit(registry, values) {
    const registrar = registrarIn(registry, values);
    const credit = Math.round(Number(values.amount) * 100);
    for (const zone of [...ZONES].reverse()) setZoneCredit(registry, registrar, zone, credit);
    return `The balance of ${registrar.id} is ${money(credit)} in each zone.`;
  },
};
