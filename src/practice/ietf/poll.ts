import { Markup, tag, type Content } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { utcTime } from '../core/history';
import { pollHandler } from '../core/poll';
import type { PollMessage } from '../core/registrars';
import { isListedAtLogin } from './services';
import type { IetfRequest, IetfState } from './state';

export const poll = pollHandler<IetfState>({
  empty: () => ({}),
  message: (message, request) => ({
    queue: tag('msgQ', tag('qDate', utcTime(message.queued)), tag('msg', message.text)).with({
      count: request.registrar.messages.length,
      id: message.id,
    }),
    ...contentOf(message, request),
  }),
  // RFC 5730 forbids a msgQ when no message waits.
  acknowledged: ({ id }, { registrar: { messages } }) => ({
    queue: messages.length > 0 && tag('msgQ').with({ count: messages.length, id }),
  }),
  unknownId: 'No message of yours has this id.',
});

/** RFC 9038: what is in a namespace that the login did not list goes inside the result. */
function contentOf({ data, extension }: PollMessage, request: IetfRequest): Answer {
  const remarkOn = (part: Content): Content => {
    const prefix = part instanceof Markup ? /^(maint|changePoll):/.exec(part.name)?.[1] : undefined;
    if (!prefix || isListedAtLogin(prefix, request)) return undefined;
    const reason = `${request.registry.dialect.namespaces[prefix]} not in login services`;
    return tag('extValue', tag('value', part), tag('reason', reason));
  };
  const remarks = [remarkOn(data), remarkOn(extension)];
  return { data: !remarks[0] && data, extension: !remarks[1] && extension, remarks };
}
