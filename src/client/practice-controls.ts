import type { Effect } from '../epp/effects';
import { notPractice, PRACTICE_NAMESPACE, type ControlRequest } from '../epp/practice-controls';
import { frameOf } from '../epp/queries';
import { visible } from '../text/phrases';
import { tag } from '../xml/markup';
import { parseXml } from '../xml/parse';
import type { AnsweredExchange } from './exchange';
import { SendError } from './send-error';
import type { SendOptions, Session } from './session';

export interface ReadLetter {
  readonly channel: string;
  readonly to: string;
  readonly sent: string;
  readonly subject: string;
  readonly text: string;
  readonly key: string | undefined;
}

export interface ControlReply {
  readonly exchange: AnsweredExchange;
  readonly ok: boolean;
  readonly text: string;
  /** By the registry's clock. */
  readonly now: Date;
  /** Oldest first, and not masked. */
  readonly letters: readonly ReadLetter[];
}

export function controlLabel({ name, values }: ControlRequest): string {
  return visible(['practice:', name, ...Object.values(values)].join(' '));
}

/** Throws a `SendError`. */
export async function sendControl(
  session: Session,
  request: ControlRequest,
  options: Pick<SendOptions, 'signal' | 'concealer'> = {},
): Promise<ControlReply> {
  const { dialect, practice, name } = session.profile;
  if (!practice) throw new SendError('local-file', 'command', notPractice(name));
  const control = tag(`practice:${request.name}`).with({ 'xmlns:practice': PRACTICE_NAMESPACE, ...request.values });
  const frame = frameOf(tag('extension', control), dialect);
  // Like a hello it needs no login, so it also reaches a registry that is refusing logins.
  const label = options.concealer?.words(controlLabel(request)) ?? controlLabel(request);
  const effect: Effect = { kind: 'hello', label, isChange: true, isMalformed: false };
  const exchange = await session.send(frame, { ...options, effect });
  const result = parseXml(exchange.revealed.response ?? '').root?.child('response', 'resData', 'result');
  const letters = (result?.children ?? [])
    .filter(({ children }) => children.length > 0)
    .map((letter): ReadLetter => {
      const [to = '', sent = '', subject = '', text = '', key] = ['to', 'sent', 'subject', 'msg', 'pw'].map(
        (field) => letter.child(field)?.value,
      );
      return { channel: letter.local, to, sent, subject, text, key };
    });
  const now = new Date(result?.child('now')?.value ?? Date.now());
  return { exchange, ok: exchange.result.ok, text: exchange.result.message, now, letters };
}

/** The reply as plain text, with its mail in full. */
export function controlReplyText({ text, letters }: ControlReply): string {
  const written = letters.map(({ channel, to, sent, subject, text: body }) =>
    [`${channel === 'sms' ? 'Text message' : 'Mail'} to ${to}, ${sent}`, `Subject: ${subject}`, '', body].join('\n'),
  );
  return visible([text, ...written].join('\n\n---\n'));
}
