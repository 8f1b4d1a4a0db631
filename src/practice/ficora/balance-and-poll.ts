import { tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { pollHandler } from '../core/poll';
import { localTime, preciseTime } from './formats';
import type { FicoraRegistry, FicoraRequest, FicoraState } from './state';

export const YEARLY_PRICE = 10_00;

export function showBalance({ registry, registrar }: FicoraRequest): Answer {
  // The manual shows a whole number, and a client in production can read no other.
  return {
    data: [
      tag('balanceamount', Math.floor(registrar.credit / 100)),
      tag('timestamp', preciseTime(registry.clock.now())),
    ],
  };
}

export function charge({ registrar }: FicoraRequest, years: number): void {
  if (!registrar.pay(years * YEARLY_PRICE)) throw new Refusal(2104, { text: 'The balance does not cover this.' });
}

/** Whatever the event, the message names its object in `trnData`. Its id is a GUID, here one that counts up. */
export function announce(registry: FicoraRegistry, registrarId: string, text: string, name: string): void {
  const id = `00000000-0000-4000-8000-${String(registry.next('guid')).padStart(12, '0')}`;
  registry.notify(registrarId, { id, text, data: tag('obj:trnData', tag('obj:name', name)) });
}

const answerPoll = pollHandler<FicoraState>({
  empty: () => ({ queue: [tag('msgQ').with({ count: 0 }), tag('resData')] }),
  message: ({ id, queued, text, data }, { registrar }) => ({
    queue: tag('msgQ', tag('qDate', localTime(queued)), tag('msg', text)).with({
      count: registrar.messages.length,
      id,
    }),
    data,
  }),
  acknowledged: ({ id }, { registrar }) => ({ queue: tag('msgQ').with({ count: registrar.messages.length, id }) }),
});

/** Even the refusal of an unknown id counts the queue. */
export function poll(request: FicoraRequest): Answer {
  try {
    return answerPoll(request);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...error.answer, queue: tag('msgQ').with({ count: request.registrar.messages.length }) };
  }
}
