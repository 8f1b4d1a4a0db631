import type { Command } from '../../../epp/envelope';
import type { Account, Replies } from '../../../epp/replies/reader';
import { joined, keyOf, subjectOf } from '../../../epp/replies/words';
import { countOf, listOf } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { readCheck, readCreation, readDecision, readInfo, readRenewal, readTransfer } from './objects';

function readDnssec(data: XmlElement): Account {
  const [records, keys] = [data.all('dsData').length, data.all('keyData').length];
  const summary = records > 0 ? countOf(records, 'DS record') : countOf(keys, 'DNS key');
  return { summary: records + keys > 0 ? summary : undefined, title: 'DNSSEC' };
}

function readGracePeriod(data: XmlElement): Account {
  const statuses = data.all('rgpStatus').flatMap((status) => status.attributeValue('s') || []);
  return { summary: statuses[0] && `grace period status ${listOf(statuses, 'and')}`, title: 'Grace period' };
}

function readRestore(data: XmlElement): Account {
  const { summary, title } = readGracePeriod(data);
  return { summary: joined('; ', 'The restore was accepted', summary), title };
}

function outcomeOf({ payload, extensions }: Command): string | undefined {
  const op = extensions.map((extension) => extension.child('restore')?.attributeValue('op')).find(Boolean);
  return (
    op && payload && `The restore ${op === 'report' ? 'report for' : 'of'} ${subjectOf(keyOf(payload))} was accepted`
  );
}

/** The other dialects build on these. */
export const replies: Replies = {
  readers: {
    chkData: readCheck,
    infData: readInfo,
    creData: readCreation,
    renData: readRenewal,
    trnData: readTransfer,
    panData: readDecision,
    'secDNS:infData': readDnssec,
    'rgp:infData': readGracePeriod,
    'rgp:upData': readRestore,
  },
  outcomeOf,
};
