import { amountsIn, totalOf } from '../../dialects/ietf/extensions/fee/amounts';
import { LONGEST_MONTHS } from '../../dialects/ietf/rules/period';
import { monthsOf } from '../../epp/envelope';
import { hostNameFault } from '../../epp/rules/host-name-syntax';
import type { XmlElement } from '../../xml/element';
import { optionalTag, tag, type Content } from '../../xml/markup';
import { Refusal } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { extensionOf, textOf } from '../core/fields';
import type { Handler } from '../core/model';
import { money } from '../core/registrars';
import { CURRENCY, DAYS, isPremium, priceOf, RESTORE_PRICE } from './policy';
import { isListedAtLogin } from './services';
import type { IetfRequest, IetfState } from './state';

const GRACE_DAYS = new Map([
  ['create', DAYS.addPeriod],
  ['renew', DAYS.renewPeriod],
  ['transfer', DAYS.transferPeriod],
]);

/** The answer to the `fee:check` of a domain check, if it has one. */
export function quotesTag({ registry, command, payload }: IetfRequest): Content {
  const question = extensionOf(command, 'fee');
  if (!question) return undefined;
  verifyCurrency(question);
  const phased = question.all('command').find((asked) => asked.attribute('phase'));
  if (phased) throw new Refusal(2004, { text: 'This registry has no launch phases.', element: phased });
  const quotes = payload.all('name').map(({ value }) => quoteTag(value, question.all('command')));
  return payloadTag(registry.dialect, 'fee:chkData', tag('fee:currency', CURRENCY), quotes);
}

function quoteTag(name: string, commands: readonly XmlElement[]): Content {
  const reason = hostNameFault(name) ? 'Not a valid domain name' : commands.map(obstacleTo).find(Boolean);
  const prices = [
    tag('fee:class', isPremium(name) ? 'premium' : 'standard'),
    commands.map((asked) => priceTag(name, asked)),
  ];
  return tag('fee:cd', tag('fee:objID', name), !reason && prices, optionalTag('fee:reason', reason)).with({
    avail: reason ? 0 : 1,
  });
}

function obstacleTo(asked: XmlElement): string | undefined {
  const period = asked.child('period');
  if (asked.attributeValue('name') === 'custom') return 'This registry has no custom commands';
  return period && monthsOf(period) > LONGEST_MONTHS ? 'The longest period is 10 years' : undefined;
}

function priceTag(name: string, asked: XmlElement): Content {
  const [verb = '', period] = [asked.attributeValue('name'), asked.child('period')];
  const days = GRACE_DAYS.get(verb);
  const content = days
    ? [
        tag('fee:period', period?.value ?? 1).with({ unit: period?.attributeValue('unit') ?? 'y' }),
        tag('fee:fee', money(priceOf(name, period ? monthsOf(period) : 12))).with({
          refundable: 1,
          'grace-period': `P${days}D`,
        }),
      ]
    : verb === 'restore' && tag('fee:fee', money(RESTORE_PRICE));
  return tag('fee:command', content).with({ name: verb, standard: days && isPremium(name) ? 0 : 1 });
}

/** A premium name needs a stated fee, and a stated fee must cover the price. */
export function verifyOffer(price: number, { command, payload }: IetfRequest): void {
  const offer = extensionOf(command, 'fee');
  const cost = `This costs ${money(price)} ${CURRENCY}`;
  if (!offer) {
    if (price === 0 || command.verb.local === 'update' || !isPremium(textOf(payload, 'name') ?? '')) return;
    throw new Refusal(2003, {
      text: `${cost}, as a premium name. Agree to that with the fee extension.`,
      element: payload.children[0],
    });
  }
  verifyCurrency(offer);
  if (Number(totalOf(amountsIn(offer))) >= price / 100) return;
  throw new Refusal(2004, { text: `${cost}, which is more than the stated fee.`, element: offer.child('fee') });
}

function verifyCurrency(parent: XmlElement): void {
  const element = parent.child('currency');
  if (element && element.value !== CURRENCY)
    throw new Refusal(2004, { text: `The account is kept in ${CURRENCY}.`, element });
}

/** Adds to a handler's answer what it did to the balance. */
export function withReceipt(name: `fee:${string}`, handler: Handler<IetfState>): Handler<IetfState> {
  return (request) => {
    const { registry, registrar, command } = request;
    const before = registrar.credit;
    const answer = handler(request);
    const paid = before - registrar.credit;
    if (paid === 0 || !(isListedAtLogin('fee', request) || extensionOf(command, 'fee'))) return answer;
    const lines = [
      tag('fee:currency', CURRENCY),
      tag(paid > 0 ? 'fee:fee' : 'fee:credit', money(paid)),
      tag('fee:balance', registrar.balance),
    ];
    return { ...answer, extension: [answer.extension, payloadTag(registry.dialect, name, lines)] };
  };
}
