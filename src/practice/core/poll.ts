import { Refusal, type Answer } from './answer';
import type { Handler, Request } from './model';
import type { PollMessage } from './registrars';

/** How one registry words each outcome of a poll. `request.registrar.messages` is what waits afterwards. */
export interface PollAnswers<State> {
  empty(request: Request<State>): Answer;
  message(message: PollMessage, request: Request<State>): Answer;
  acknowledged(message: PollMessage, request: Request<State>): Answer;
  /** The reason for 2303, if the registry gives one. */
  readonly unknownId?: string;
}

export function pollHandler<State>(answers: PollAnswers<State>): Handler<State> {
  return (request) => {
    const { registrar, payload } = request;
    const [oldest] = registrar.messages;
    if (payload.attributeValue('op') === 'req') {
      return oldest ? { code: 1301, ...answers.message(oldest, request) } : { code: 1300, ...answers.empty(request) };
    }
    const message = registrar.messages.find(({ id }) => id === payload.attributeValue('msgID'));
    if (!message)
      throw new Refusal(2303, answers.unknownId ? { text: answers.unknownId, element: payload } : undefined);
    registrar.messages = registrar.messages.filter((waiting) => waiting !== message);
    return answers.acknowledged(message, request);
  };
}
