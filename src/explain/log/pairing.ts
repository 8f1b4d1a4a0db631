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

/** From the surest evidence to mere order. Frames can pair if a round gives them the same key. */
const ROUNDS: readonly ((party: Party) => string | undefined | false)[] = [
  ({ id, found }) => id && `${id}\n${found.channel}`,
  ({ id }) => id,
  ({ id, isRequest, found }) => (isRequest || !id) && found.channel,
  ({ id, isRequest }) => (isRequest || !id) && 'an answer that names no transaction',
  ({ id, isRequest }) => (!isRequest || !id) && 'a request that names none',
];

/** In the order in which the exchanges began. */
export function pairFrames(frames: readonly FoundFrame[]): Pair[] {
  const parties = frames.map((found): Party => ({
    found,
    isRequest: found.isRequest,
    id: found.clTRID,
    partner: undefined,
  }));
  const greetings = parties.filter(({ found }) => found.kind === 'hello' || found.kind === 'greeting');
  const commands = parties.filter(({ found }) => found.kind === 'command' || found.kind === 'response');
  pairBy(greetings, ({ found }) => found.channel);
  pairInOrder(greetings.filter(({ partner }) => !partner));
  pairNeighbours(commands);
  const others = commands.filter(({ partner }) => !partner);
  for (const keyOf of ROUNDS) pairBy(others, keyOf);
  // A hello that is refused gets a response instead of a greeting.
  pairBy(parties, ({ found, id }) => (found.kind === 'hello' || (found.kind === 'response' && !id)) && 'refused');
  return parties.flatMap(({ found, isRequest, partner }): Pair[] => {
    if (isRequest) return [{ request: found, response: partner?.found }];
    return partner ? [] : [{ response: found }];
  });
}

/** Nearly every answer follows its request at once. Where requests wait together, the rounds must decide. */
function pairNeighbours(parties: readonly Party[]): void {
  parties.forEach((request, index) => {
    const [before, answer] = [parties[index - 1], parties[index + 1]];
    if (!request.isRequest || !request.id || !answer || answer.isRequest || before?.isRequest) return;
    if (answer.id === request.id && answer.found.channel === request.found.channel)
      [request.partner, answer.partner] = [answer, request];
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
