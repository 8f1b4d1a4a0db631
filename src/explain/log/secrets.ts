import { secretsIn } from '../../secrets/masking';
import { PairedExchange, type LoggedExchange } from './exchange';

/** What an exchange's answer may repeat: the secrets of its request, or else of the frames before it, and of logins. */
export function secretsAround(exchange: LoggedExchange): string[] {
  const { before = [], logins = [] } = exchange instanceof PairedExchange ? exchange : {};
  return [...(exchange.request ? [exchange.request.text] : before).flatMap(secretsIn), ...logins];
}
