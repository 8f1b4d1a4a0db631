import type { Dialect } from '../../../epp/dialect';
import type { Account, Reader, Reading, Step } from '../../../epp/replies/reader';
import { spokenList, told } from '../../../epp/replies/words';
import { countOf, listOf } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { tag } from '../../../xml/markup';

function gettingResults(title: string, { namespaces }: Dialect): Step[] {
  const command = tag('fred:extcommand', tag('fred:getResults')).with({ 'xmlns:fred': namespaces.fred });
  return [{ title, body: tag('extension', command) }];
}

function readCredit(data: XmlElement, { layout }: Reading): Account {
  const zones = data.all('zoneCredit');
  const amounts = zones.map((zone) => `${told(zone, 'credit')} for ${told(zone, 'zone')}`);
  return {
    summary: zones[0] ? `Credit: ${listOf(amounts, 'and', 4)}` : 'No zone has credit',
    title: 'Credit',
    sections: layout.table('Credit', zones),
  };
}

function readCount(data: XmlElement, { dialect }: Reading): Account {
  const count = Number(data.child('count')?.value);
  if (count === 0) return { summary: 'The list is empty', title: 'List' };
  return {
    summary: count > 0 ? `A list of ${countOf(count, 'item')} is ready to fetch` : 'A list is ready to fetch',
    title: 'List',
    steps: gettingResults('Get the results', dialect),
  };
}

function readList(data: XmlElement, { layout }: Reading): Account {
  const items = data.children.map(({ value }) => value);
  return {
    summary: items.length > 0 ? `${countOf(items.length, 'item')}: ${spokenList(items)}` : 'The list has no more items',
    title: 'List',
    sections: layout.table('List', data.children),
  };
}

/** The list comes in parts, and only an empty one says that it has ended. */
function readResults(data: XmlElement, reading: Reading): Account {
  return { ...readList(data, reading), steps: data.children[0] && gettingResults('Get more results', reading.dialect) };
}

function readRecipients(data: XmlElement): Account {
  const addresses = data.all('email').map(({ value }) => value);
  return { summary: `The authInfo was mailed to ${listOf(addresses, 'and', 4) || 'nobody'}`, title: 'Recipients' };
}

export const LIST_READERS: Readonly<Record<string, Reader>> = {
  resCreditInfo: readCredit,
  infoResponse: readCount,
  resultsList: readResults,
  listData: readList,
  sendAuthInfoData: readRecipients,
};
