import { unescapeXml } from '../../xml/escape';
import type { FoundFrame } from './frames';

export interface Pair {
  readonly request?: FoundFrame;
  readonly response?: FoundFrame;
}

interface Party {
  readonly found: FoundFrame;
  readonly isRequest: boolean;
  readonly id: string | undefined;
  partner?: Party;
}

const CLIENT_ID = /<(?:[\w.-]{1,40}:)?clTRID(?:\s[^<>]{0,200})?>(?:<!\[CDATA\[)?([^<]{0,200}?)(?:\]\]>)?<\//g;

/** From the surest evidence to mere order. Frames can pair if a round gives them the same key. */
const ROUNDS: readonly ((party: Party) => string | undefined | false)[] = [
  ({ id, found }) => id && `${id}\n${found.channel}`,
  ({ id }) => id,
  ({ id, isRequest, found }) => (isRequest || !id) && found.channel,
  ({ id, isRequest }) => (isRequest || !id) && 'an answer that names no transaction',
  ({ id, isRequest }) => (!isRequest || !id) && 'a request that names none',
];

/** The frame's own `clTRID`, which is its last: a poll message may name an earlier transaction too. */
export function transactionIdOf(frame: string): string | undefined {
  const tail =
    frame
      .slice(-4000)
      .split(/<\/(?:[\w.-]{1,40}:)?(?:resData|result|msgQ)>/)
      .at(-1) ?? '';
  return unescapeXml([...tail.matchAll(CLIENT_ID)].at(-1)?.[1] ?? '').trim() || undefined;
}

/** In the order in which the exchanges began. */
export function pairFrames(frames: readonly FoundFrame[]): Pair[] {
  const parties = frames.map((found): Party => ({
    found,
    isRequest: found.kind === 'command' || found.kind === 'hello',
    id: transactionIdOf(found.frame.text),
  }));
  const greetings = parties.filter(({ found }) => found.kind === 'hello' || found.kind === 'greeting');
  const commands = parties.filter(({ found }) => found.kind === 'command' || found.kind === 'response');
  pairBy(greetings, ({ found }) => found.channel);
  pairInOrder(greetings.filter(({ partner }) => !partner));
  for (const keyOf of ROUNDS) pairBy(commands, keyOf);
  // A hello that is refused gets a response instead of a greeting.
  pairBy(parties, ({ found, id }) => (found.kind === 'hello' || (found.kind === 'response' && !id)) && 'refused');
  return parties.flatMap(({ found, isRequest, partner }): Pair[] => {
    if (isRequest) return [{ request: found, response: partner?.found }];
    return partner ? [] : [{ response: found }];
  });
}

function pairBy(parties: readonly Party[], keyOf: (party: Party) => string | undefined | false): void {
  const groups = new Map<string, Party[]>();
  for (const party of parties) {
    const key = !party.partner && keyOf(party);
    if (key) (groups.get(key) ?? groups.set(key, []).get(key))?.push(party);
  }
  groups.forEach(pairInOrder);
}

/** First asked, first answered. Where answers are too few, the oldest requests go without, so a lost one shifts nothing. */
function pairInOrder(parties: readonly Party[]): void {
  const answersDue: number[] = [];
  let due = 0;
  for (const { isRequest } of [...parties].reverse()) answersDue.push((due = Math.max(0, due + (isRequest ? -1 : 1))));
  const waiting: Party[] = [];
  let oldest = 0;
  for (const party of parties) {
    const answers = answersDue.pop() ?? 0;
    if (party.isRequest) waiting.push(party);
    else if (oldest < waiting.length) {
      oldest = Math.max(oldest, waiting.length - answers);
      party.partner = waiting[oldest++];
      if (party.partner) party.partner.partner = party;
    }
  }
}
