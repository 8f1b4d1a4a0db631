import type { Telling } from '../../../../epp/deeds/telling';
import type { XmlElement } from '../../../../xml/element';
import { amountsIn, totalOf } from './amounts';

export function tellOffer(offer: XmlElement, telling: Telling): void {
  const amounts = amountsIn(offer);
  const total = totalOf(amounts);
  if (total === undefined) return;
  const currency = offer.child('currency');
  // The parts of a sum, and their terms, are left to be listed after it.
  const isPlain = amounts.length === 1 && amounts[0]?.attributes.length === 0;
  telling.say(
    undefined,
    'agrees to pay',
    `${total} ${currency ? telling.value(currency) : 'in the account’s currency'}`,
  );
  telling.omit([currency, ...(isPlain ? amounts : [])]);
}
