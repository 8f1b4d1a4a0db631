import { tag } from '../../xml/markup';
import { Refusal } from '../core/answer';
import { money } from '../core/registrars';
import { tell } from './messages';
import type { NaskRegistry, NaskRequest, Payment } from './state';

/** Invented, in hundredths: for a year, or for one tasting. */
const PRICES = { DOMAIN_CREATE: 40_00, DOMAIN_RENEW: 50_00, DOMAIN_TASTE: 1_00, FUTURE: 10_00 } as const;
const WARNING_LEVEL = 100_00;
const ACCOUNT = tag('extepp:accountType', 'DOMAIN');

export interface Purchase {
  readonly service: keyof typeof PRICES;
  readonly quantity: number;
  readonly name: string;
}

/** False if the funds do not cover it, which the registrar also hears by poll. */
export function tryCharge(registry: NaskRegistry, registrarId: string, { service, quantity, name }: Purchase): boolean {
  const registrar = registry.registrar(registrarId);
  const before = registrar.credit;
  if (registrar.pay(Math.round(PRICES[service] * quantity))) {
    warnOfLowFunds(registry, registrarId, before);
    return true;
  }
  const details = [
    tag('extepp:accountLevel', registrar.balance),
    ACCOUNT,
    tag('extepp:serviceName', service),
    tag('extepp:name', name),
  ];
  tell(registry, registrarId, 'The funds are too low', 'extepp:accountBalanceInsufficient', details);
  return false;
}

/** Call it once nothing else can refuse the command. */
export function charge({ registry, registrar }: NaskRequest, purchase: Purchase): void {
  if (tryCharge(registry, registrar.id, purchase)) return;
  throw new Refusal(2104, { text: `The prepaid balance of ${registrar.balance} does not cover this.` });
}

export function warnOfLowFunds(registry: NaskRegistry, registrarId: string, creditBefore: number): void {
  if (creditBefore <= WARNING_LEVEL || registry.registrar(registrarId).credit > WARNING_LEVEL) return;
  const level = tag('extepp:notificationLevel', money(WARNING_LEVEL));
  tell(registry, registrarId, 'The funds are running low', 'extepp:accountBalanceCrossed', level, ACCOUNT);
}

export function newPayment(registry: NaskRegistry, registrarId: string, amount: number): Payment {
  return { ...registry.newObject('payment', registrarId), amount };
}
