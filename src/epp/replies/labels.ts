import { splitName, type XmlElement } from '../../xml/element';
import { mappingOf } from '../envelope';
import { entryOf } from './reader';

const LONGEST_NAME = 80;

const LABELS: Readonly<Record<string, string>> = {
  acDate: 'Action date',
  acID: 'Acting party',
  accountLevel: 'Funds',
  add: 'Add',
  addr: 'Address',
  admin: 'Administrative contact',
  alg: 'Algorithm',
  authInfo: 'AuthInfo',
  autorenew: 'Auto-renew',
  autorenewDate: 'Auto-renew date',
  avail: 'Available',
  balanceamount: 'Balance',
  cc: 'Country',
  cd: 'Availability',
  chg: 'Change',
  chkData: 'Check',
  clID: 'Registrar',
  clTRID: 'Client transaction id',
  cltestid: 'Test id',
  conData: 'Contact',
  conId: 'Contact id',
  crDate: 'Created',
  crID: 'Created by',
  creData: 'Creation',
  curExpDate: 'Current expiry date',
  dcp: 'Data policy',
  delDate: 'Deletion date',
  deletiondate: 'Scheduled deletion',
  dnskey: 'DNS key',
  domData: 'Domain',
  ds: 'DS record',
  dsData: 'DS record',
  exDate: 'Expires',
  extURI: 'Extension',
  extreportId: 'Report id',
  firstname: 'First name',
  futData: 'Future',
  hosData: 'Host',
  host: 'Host',
  hostAddr: 'Host address',
  hostAttr: 'Name server',
  hostName: 'Name server',
  hostObj: 'Name server',
  ident: 'Identification',
  identity: 'Identity code',
  individual: 'Private person',
  infData: 'Details',
  infDataDisclose: 'Disclosure',
  isFinnish: 'Finnish',
  isfinnish: 'Finnish',
  lang: 'Language',
  lastname: 'Last name',
  legalemail: 'Legal email',
  mailing: 'Mailing address',
  maxSigLife: 'Signature lifetime',
  msg: 'Message',
  msgID: 'Message id',
  newPW: 'New password',
  notifyEmail: 'Notification email',
  ns: 'Name server',
  objURI: 'Object',
  op: 'Operation',
  opTRID: 'Registry transaction id',
  org: 'Organisation',
  paDate: 'Decided',
  paResult: 'Approved',
  paTRID: 'Original command',
  paymentData: 'Payment',
  paymentFundsData: 'Funds',
  pc: 'Postal code',
  pubKey: 'Public key',
  pw: 'Password',
  pwregistranttransfer: 'Holder transfer key',
  qDate: 'Queued',
  reDate: 'Requested',
  reID: 'Requested by',
  registernumber: 'Register number',
  registrylock: 'Registry lock',
  rem: 'Remove',
  renData: 'Renewal',
  reportlevel: 'Technical check level',
  resData: 'Data',
  rgpStatus: 'Grace period status',
  roid: 'Repository id',
  sp: 'State or province',
  svDate: 'Server time',
  svID: 'Server',
  svTRID: 'Server transaction id',
  tech: 'Technical contact',
  tempcontact: 'Temporary contact',
  testname: 'Test',
  totalFreeCount: 'Free requests',
  trDate: 'Transferred',
  trStatus: 'Transfer status',
  trnData: 'Transfer',
  upData: 'Update',
  upDate: 'Updated',
  upID: 'Updated by',
  usedCount: 'Requests used',
  valExDate: 'Validation expires',
  vat: 'VAT number',
  vatPercent: 'VAT percent',
  vatValue: 'VAT',
  voice: 'Phone',
  x: 'Extension',
};

/** By `parent>name` or `mapping:name`. */
const LABELS_IN_PLACE: Readonly<Record<string, string>> = {
  'authInfo>pw': 'AuthInfo',
  'disclose>flag': 'Disclosure flag',
  'enumval:infData': 'ENUM validation',
  'epp:extension': 'Extension',
  'extValue>value': 'About',
  'extcon:infData': 'More about the contact',
  'extra-addr:infData': 'Further addresses',
  'host:addr': 'IP address',
  'infData>host': 'Subordinate host',
  'infData>item': 'Window',
  'login>clID': 'Client id',
  'msgQ>count': 'Messages waiting',
  'msgQ>id': 'Message id',
  'nsset:addr': 'IP address',
  'postalInfo>type': 'Postal info type',
  'result>code': 'Result code',
  'result>status': 'Passed',
  'result>value': 'About',
  'rgp:infData': 'Grace period',
  'secDNS:infData': 'DNSSEC',
};

export function labelOf({ local, namespace, parent }: XmlElement): string {
  return (
    entryOf(LABELS_IN_PLACE, `${parent?.local}>${local}`) ??
    entryOf(LABELS_IN_PLACE, `${mappingOf(namespace)}:${local}`) ??
    inWords(local)
  );
}

export function attributeLabelOf(element: XmlElement, name: string): string {
  const own = entryOf(LABELS_IN_PLACE, `${element.local}>${name}`);
  if (own) return own;
  return name === 'avail' || name === 'paResult'
    ? inWords(name)
    : `${labelOf(element)} ${uncapitalised(inWords(splitName(name)[1]))}`;
}

/** "Key tag" for `keyTag`. */
export function inWords(name: string): string {
  const words = (): string[] => name.slice(0, LONGEST_NAME).split(/(?<=[a-z\d])(?=[A-Z])|[-_:]/);
  return entryOf(LABELS, name) ?? capitalised(words().map(uncapitalised).join(' '));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Leaves an abbreviation such as "DS" alone. */
export function uncapitalised(text: string): string {
  return /^[A-Z][a-z]/.test(text) ? text.charAt(0).toLowerCase() + text.slice(1) : text;
}
