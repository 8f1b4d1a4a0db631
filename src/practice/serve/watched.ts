import { answered, unanswered, type Exchange } from '../../client/exchange';
import { effectOf } from '../../epp/effects';
import { decodeXml } from '../../xml/decode';
import { parseXml } from '../../xml/parse';
import type { Clock } from '../core/clock';
import type { PracticeRegistry } from '../core/registry';
import type { Conversation } from '../core/session';

/** `registrar` is the one whose certificate the client showed. */
export type Watcher = (exchange: Exchange, registrar: string | undefined) => void;

/** The same registry, with everything that its clients say and hear passed to a watcher. */
export function watched(registry: PracticeRegistry, watcher: Watcher): PracticeRegistry {
  const { dialect, transport, registrars } = registry;
  const connect = (registrar: string | undefined): Conversation => {
    const conversation = registry.connect(registrar);
    return {
      end: () => conversation.end(),
      greeting: () => {
        const text = conversation.greeting();
        watcher(
          answered(
            { origin: 'registry', label: 'greeting', startedAt: Date.now() },
            { body: Buffer.from(text) },
            dialect,
          ),
          registrar,
        );
        return text;
      },
      receive: (frame) => {
        const request = decodeXml(frame).text;
        const label = `${effectOf(parseXml(request), dialect).label} (your client)`;
        const opening = { origin: 'user', label, request, startedAt: Date.now() } as const;
        const reply = conversation.receive(frame);
        const hangUp = `${dialect.registry} hangs up on this frame without an answer.`;
        watcher(
          reply.text === undefined
            ? unanswered(opening, hangUp)
            : answered(opening, { body: Buffer.from(reply.text) }, dialect),
          registrar,
        );
        return reply;
      },
    };
  };
  return {
    dialect,
    transport,
    registrars,
    get clock(): Clock {
      return registry.clock;
    },
    connect,
    control: (request) => registry.control(request),
  };
}
