import type { Command } from '../../epp/envelope';
import { KEEP_ALIVE_ID, type FAULTS } from '../../epp/practice-controls';

export interface Fault {
  readonly kind: (typeof FAULTS)[number];
  readonly seconds: number;
}

export const USUAL_DELAY_SECONDS = 5;

/** What only holds the session is spared, so that a client can connect between the control and its command. */
export function meetsFault({ verb }: Command): boolean {
  return !['login', 'logout'].includes(verb.local) && !verb.parent?.child('clTRID')?.value.startsWith(KEEP_ALIVE_ID);
}
