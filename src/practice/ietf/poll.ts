import { tag } from '../../xml/markup';
import { utcTime } from '../core/history';
import { pollHandler } from '../core/poll';
import type { IetfState } from './state';

export const poll = pollHandler<IetfState>({
  empty: () => ({}),
  message: ({ id, queued, text, data }, { registrar }) => ({
    queue: tag('msgQ', tag('qDate', utcTime(queued)), tag('msg', text)).with({ count: registrar.messages.length, id }),
    data,
  }),
  // RFC 5730 forbids a msgQ when no message waits.
  acknowledged: ({ id }, { registrar: { messages } }) => ({
    queue: messages.length > 0 && tag('msgQ').with({ count: messages.length, id }),
  }),
  unknownId: 'No message of yours has this id.',
});
