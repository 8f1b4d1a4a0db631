import type { Clock } from '../core/clock';
import type { PracticeRegistry } from '../core/registry';
import type { Conversation } from '../core/session';
import type { Traffic } from './traffic';

/** The same registry, with everything that its clients say and hear noted as traffic. */
export function watched(registry: PracticeRegistry, traffic: Traffic): PracticeRegistry {
  const { dialect, transport, registrars } = registry;
  let connections = 0;
  const connect = (registrar: string | undefined): Conversation => {
    const [conversation, connection] = [registry.connect(registrar), ++connections];
    const note = (startedAt: number, text: string | undefined, request?: Uint8Array, failure?: string): void =>
      traffic.note({
        connection,
        registrar,
        request,
        response: text === undefined ? undefined : Buffer.from(text),
        failure,
        startedAt,
        endedAt: Date.now(),
      });
    return {
      end: () => conversation.end(),
      greeting: () => {
        const text = conversation.greeting();
        note(Date.now(), text);
        return text;
      },
      receive: (frame) => {
        const startedAt = Date.now();
        const reply = conversation.receive(frame);
        const cause = reply.fault
          ? `The fault ${reply.fault.kind} was set, so no answer is sent.`
          : `${dialect.registry} hangs up on this frame without an answer.`;
        note(startedAt, reply.text, frame, reply.text === undefined ? cause : undefined);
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
