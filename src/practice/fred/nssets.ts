import ipaddr from 'ipaddr.js';
import { canonicalName } from '../../dialects/fred/rules/zones';
import { repeats } from '../../epp/rule';
import type { XmlElement } from '../../xml/element';
import type { Answer } from '../core/answer';
import { textOf } from '../core/fields';
import { additionsIn, editedList, editedTechs, type ListRules } from './edits';
import { beginCreate, commonPart, finishCreate, finishUpdate, ownObject } from './objects';
import { Faults } from './refusals';
import { zoneOf, type FredRequest, type NameServer, type Nsset } from './state';

export const DEFAULT_REPORT_LEVEL = 3;

// A real registry prohibits these too, but they are the only addresses that an example may use.
const DOCUMENTATION = ['192.0.2.0/24', '198.51.100.0/24', '203.0.113.0/24', '2001:db8::/32', '3fff::/20'].map((range) =>
  ipaddr.parseCIDR(range),
);

const SERVERS: ListRules<NameServer> = {
  added: 'ns',
  removed: 'name',
  quoted: 'name',
  read: (element) => ({
    name: canonicalName((element.child('name') ?? element).value),
    addresses: element.all('addr').map(addressIn),
  }),
  keyOf: ({ name }) => name,
  reasons: { repeated: 'repeatedServer', present: 'serverPresent', absent: 'serverAbsent' },
};

type Details = Pick<Nsset, 'servers' | 'techs' | 'reportLevel'>;

export function createNsset(request: FredRequest): Answer {
  const { id, faults } = beginCreate('nsset', request);
  const details = edited({ servers: [], techs: [], reportLevel: DEFAULT_REPORT_LEVEL }, request, faults);
  faults.verifyNone();
  return finishCreate({ ...commonPart('nsset', id, request), ...details }, request);
}

export function updateNsset(request: FredRequest): Answer {
  const nsset = ownObject(request.state.nsset, 'Update', request);
  const faults = new Faults();
  return finishUpdate<Nsset>(nsset, edited(nsset, request, faults), request, faults);
}

function edited(current: Details, request: FredRequest, faults: Faults): Details {
  const { payload } = request;
  for (const server of additionsIn(payload, 'ns')) checkGlue(server, faults);
  const servers = editedList(current.servers, payload, SERVERS, faults);
  if (servers.length < 2 || servers.length > 10) faults.add('serverCount', payload.child('id'));
  const reportLevel = Number(textOf(payload.child('chg') ?? payload, 'reportlevel') ?? current.reportLevel);
  return { servers, techs: editedTechs(current.techs, request, faults), reportLevel };
}

function addressIn({ value }: XmlElement): string {
  return ipaddr.isValid(value) ? ipaddr.parse(value).toString() : value;
}

function checkGlue(server: XmlElement, faults: Faults): void {
  const glue = server.all('addr');
  const isInZone = zoneOf(SERVERS.read(server).name) !== undefined;
  for (const address of glue) {
    if (!isInZone) faults.add('glueOutsideZone', address);
    else if (!isUsable(address.value)) faults.add('badAddress', address);
  }
  for (const repeat of repeats(glue, addressIn)) faults.add('repeatedAddress', repeat);
}

function isUsable(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  return address.range() === 'unicast' || ipaddr.subnetMatch(address, { example: DOCUMENTATION }) === 'example';
}
