import { tag, type Markup } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { utcTime } from '../core/history';
import { pollHandler } from '../core/poll';
import type { Registrar } from '../core/registrars';
import { hurryReports } from './reports';
import type { NaskRequest, NaskState } from './state';

/** Every successful answer carries this while messages wait. */
export function queueTag({ messages }: Registrar, ...content: Markup[]): Markup | undefined {
  return messages[0] && tag('msgQ', content).with({ count: messages.length, id: messages[0].id });
}

const answerPoll = pollHandler<NaskState>({
  empty: () => ({}),
  message: ({ queued, text, data }, { registrar }) => ({
    queue: queueTag(registrar, tag('qDate', utcTime(queued)), tag('msg', text).with({ lang: 'en' })),
    data,
  }),
  acknowledged: () => ({}),
});

export function poll(request: NaskRequest): Answer {
  if (request.payload.attributeValue('op') === 'req') hurryReports(request);
  return answerPoll(request);
}
