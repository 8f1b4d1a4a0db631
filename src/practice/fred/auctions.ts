import { daysAfter } from '../../dialects/fred/rules/calendar';
import { quote } from '../../text/phrases';
import { ControlRefusal } from '../core/controls';
import type { Auction, Domain, FredState } from './state';

/** It is listed for 15 days, auctioned on the 16th, and free on the next if unsold. */
const DAYS_UNTIL_FREE = 17;
const DAYS_FOR_THE_WINNER = 7;

export function openAuction({ id }: Domain, state: FredState): void {
  if (id.endsWith('.cz') && state.release === '2.48')
    state.auctions.set(id, { freeOn: daysAfter(state.today, DAYS_UNTIL_FREE) });
}

function auctionOf(name: string, { auctions, today }: FredState): Auction | undefined {
  const auction = auctions.get(name);
  return auction && auction.freeOn > today ? auction : undefined;
}

/** Why this holder cannot have the name yet. Short enough for a check's reason; FRED's own words are not known. */
export function auctionObstacle(name: string, registrant: string | undefined, state: FredState): string | undefined {
  const auction = auctionOf(name, state);
  if (!auction) return undefined;
  if (!auction.winner) return 'In auction';
  return auction.winner === registrant?.toUpperCase() ? undefined : 'Held for the auction winner';
}

export function endAuction(name: string, winner: string, state: FredState): string {
  const [id, contact] = [state.domain.canonical(name), state.contact.find(winner)];
  const auction = auctionOf(id, state);
  if (!auction || auction.winner)
    throw new ControlRefusal(`${quote(name)} is not in auction. Delete a .cz domain first.`);
  if (!contact) throw new ControlRefusal(`There is no contact ${quote(winner)}.`);
  state.auctions.set(id, { winner: contact.id, freeOn: daysAfter(state.today, DAYS_FOR_THE_WINNER) });
  return `${contact.id} has won ${id}, and has ${DAYS_FOR_THE_WINNER} days to register it.`;
}
