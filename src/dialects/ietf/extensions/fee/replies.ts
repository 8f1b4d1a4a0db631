import type { TableSection } from '../../../../epp/explanation';
import { dataAttributes } from '../../../../epp/replies/entries';
import { inWords } from '../../../../epp/replies/labels';
import type { Account, Reading } from '../../../../epp/replies/reader';
import { joined, spoken, truthOf, periodInWords } from '../../../../epp/replies/words';
import { listOf } from '../../../../text/phrases';
import type { XmlElement } from '../../../../xml/element';
import { amountsIn, totalOf } from './amounts';

const MOST_IN_SUMMARY = 3;
const COLUMNS = ['Name', 'Command', 'Price', 'Period', 'Class', 'Details'];

export function readPrices(data: XmlElement, { layout }: Reading): Account {
  const objects = data.all('cd');
  // The drafts of this extension share its name, and not its shape.
  if (!objects[0] || !objects.every((object) => object.child('objID'))) return {};
  const currency = data.child('currency');
  const rows = objects.flatMap((object) => rowsOf(object, currency?.value));
  const table: TableSection = { kind: 'table', title: 'Prices', columns: COLUMNS, rows };
  layout.omit([currency, ...objects.flatMap(partsInTable)]);
  const told = objects.slice(0, MOST_IN_SUMMARY).map((object) => firstPriceOf(object, currency?.value));
  return { summary: joined('; ', ...told), title: 'More about the prices', sections: [table] };
}

function partsInTable(object: XmlElement): (XmlElement | undefined)[] {
  const inCommands = object
    .all('command')
    .flatMap((command) => [command, command.child('period'), command.child('reason'), ...amountsIn(command)]);
  return [object, object.child('objID'), object.child('class'), object.child('reason'), ...inCommands];
}

function rowsOf(object: XmlElement, currency = ''): string[][] {
  const [name, priceClass] = [object.child('objID'), object.child('class')];
  const row = (command: string, price: string | undefined, period: string, details: string): string[] => [
    name?.value ?? '',
    command,
    price ?? `no price in ${currency}`,
    period,
    priceClass?.value ?? '',
    details,
  ];
  const remarks = joined('; ', described(object.child('reason')), termsOf(object), termsOf(name), termsOf(priceClass));
  const rows = object.all('command').map((command, index) => {
    const amounts = amountsIn(command);
    const parts = amounts.length > 1 || !totalOf(amounts) ? amounts.map(described) : amounts.map(asTerms);
    const details = joined(
      '; ',
      described(command.child('reason')),
      ...parts,
      termsOf(command, 'name'),
      index === 0 && remarks,
    );
    return row(command.attributeValue('name') ?? '', priceOf(object, command, currency), periodOf(command), details);
  });
  return rows.length > 0 ? rows : [row('', undefined, '', remarks)];
}

/** A single amount is the price itself, unless that is written otherwise. */
function asTerms(amount: XmlElement): string {
  return totalOf([amount]) === amount.value ? termsOf(amount) : described(amount);
}

function described(element: XmlElement | undefined): string {
  const terms = termsOf(element);
  return joined(' ', element?.value, terms && `(${terms})`);
}

function termsOf(element: XmlElement | undefined, except?: string): string {
  const attributes = element ? dataAttributes(element).filter(({ name }) => name !== except) : [];
  return attributes
    .map(({ name, value }) =>
      name === 'description' ? value : `${name === 'avail' ? 'priced' : inWords(name).toLowerCase()}: ${value}`,
    )
    .join(', ');
}

function periodOf(command: XmlElement): string {
  const period = command.child('period');
  return period ? periodInWords(period.value, period.attributeValue('unit') ?? '') : '';
}

/** A command without a fee is free only where the registry says that it has priced the name. */
function priceOf(object: XmlElement, command: XmlElement, currency: string): string | undefined {
  const amounts = amountsIn(command);
  const isFree = amounts.length === 0 && !command.child('reason') && truthOf(object.attributeValue('avail')) !== false;
  const total = totalOf(amounts) ?? (isFree ? '0' : undefined);
  return total && joined(' ', total, currency);
}

function firstPriceOf(object: XmlElement, currency = ''): string {
  const [command, priceClass] = [object.child('command'), object.child('class')?.value];
  const name = joined(
    ' ',
    spoken(object.child('objID')?.value ?? ''),
    priceClass?.toLowerCase() !== 'standard' && priceClass && `(${priceClass})`,
  );
  const price = command && priceOf(object, command, currency);
  if (!command || !price) {
    return joined(': ', `no price for ${name}`, object.descendants('reason')[0]?.value);
  }
  const period = periodOf(command);
  const verb = command.attributeValue('customName') ?? command.attributeValue('name');
  return joined(' ', name, 'costs', price, verb && `to ${verb}`, period && `for ${period}`);
}

export function readReceipt(data: XmlElement, { request }: Reading): Account {
  const money = (amount: string): string => joined(' ', amount, data.child('currency')?.value);
  const isDelayed = (fee: XmlElement): boolean => fee.attributeValue('applied') === 'delayed';
  const fees = data.all('fee');
  const [now, later, back] = [fees.filter((fee) => !isDelayed(fee)), fees.filter(isDelayed), data.all('credit')].map(
    totalOf,
  );
  // The answer to a transfer query has the same shape, and takes no money.
  const mayBeQuery = data.local === 'trnData' && request?.verb.attributeValue('op') !== 'request';
  const balance = data.child('balance')?.value;
  const events = [
    now && `${mayBeQuery ? 'the fee is' : 'charged'} ${money(now)}`,
    later && `${money(later)} to be charged later`,
    back && `${mayBeQuery ? 'the credit is' : 'credited'} ${money(back.replace('-', ''))}`,
  ].flatMap((event) => event || []);
  return {
    summary: joined('; ', listOf(events, 'and'), balance && `balance ${money(balance)}`),
    title: 'Fees',
    isAside: true,
  };
}
