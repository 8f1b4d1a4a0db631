import { readCommand, type Command } from '../../epp/envelope';
import { isError } from '../../language/checking/checker';
import { readWireFrame } from '../../language/document';
import { decodeXml } from '../../xml/decode';
import type { XmlElement } from '../../xml/element';
import { renderDocument } from '../../xml/markup';
import { Refusal, type Answer } from './answer';
import { controlAnswer, controlIn } from './controls';
import { dispatch } from './dispatch';
import { meetsFault, type Fault } from './faults';
import { reasonFor } from './findings';
import type { Login } from './login';
import type { Registry } from './registry';
import { endsSession } from './results';
import type { Lapse } from './shared-login';

export interface Reply {
  /** Absent where the registry hangs up without a word. */
  readonly text?: string;
  readonly endsSession: boolean;
  /** What is to go wrong in carrying it. */
  readonly fault?: Fault;
}

/** One client's dealings with a registry, whatever carries them. */
export interface Conversation {
  greeting(): string;
  receive(frame: Uint8Array): Reply;
  end(): void;
}

export class Session<State> implements Conversation {
  login: Login | undefined;

  constructor(
    readonly registry: Registry<State>,
    readonly certificateOwner: string | undefined,
  ) {}

  greeting(): string {
    return renderDocument(this.registry.model.greeting(this.registry));
  }

  receive(frame: Uint8Array): Reply {
    const { checker, dialect, model } = this.registry;
    const { text: received, fault } = decodeXml(frame);
    const text = model.amend?.(received, dialect) ?? received;
    const wire = readWireFrame(text, dialect);
    const { root } = wire.tree;
    const control = controlIn(root);
    if (control)
      return { text: renderDocument(controlAnswer(this.registry, this.registry.control(control))), endsSession: false };
    const lapse = this.lapse();
    if (lapse) return this.dismiss({ code: model.login.shared?.lapseCodes[lapse] });
    this.login?.shared?.lifetime.touch();
    this.login?.shared?.account.lifetime.touch();
    const errors = fault ? [fault] : checker.checkFrame(wire, { now: this.registry.clock.now() }).filter(isError);
    const malformed = errors.find(({ code }) => code.startsWith('xml/'));
    if (malformed) return this.reply(model.syntaxError('malformed', reasonFor(malformed, text, root)));
    const invalid = errors.find(({ code }) => !code.startsWith('rule/'));
    if (invalid) return this.reply(model.syntaxError('invalid', reasonFor(invalid, text, root)), root);
    const command = root && readCommand(root);
    if (!command) return this.reply(model.syntaxError('not-a-command', { text: 'The frame is not a command.' }));
    if (command.verb === root.child('hello')) return { text: this.greeting(), endsSession: false };
    const ownLapse = this.login?.lifetime?.lapse();
    if (ownLapse) return this.dismiss({ code: model.login.limits?.lapseCodes[ownLapse] }, root);
    this.login?.lifetime?.touch();
    const closure = model.closure?.(this.registry);
    if (closure) return this.dismiss(closure, root);
    const carryOut = (): Reply =>
      this.reply(
        answerOf(() => dispatch(this, command, errors)),
        root,
      );
    const badDay = meetsFault(command) ? this.registry.fault : undefined;
    return badDay ? this.meet(badDay, carryOut, root) : carryOut();
  }

  private meet(fault: Fault, carryOut: () => Reply, root: XmlElement): Reply {
    const { registry } = this;
    registry.fault = undefined;
    if (fault.kind === 'session-ends') {
      const { limits, shared = limits } = registry.model.login;
      return this.dismiss({ code: shared?.lapseCodes.idle ?? registry.dialect.session.lapsedLoginCode ?? 2500 }, root);
    }
    const reply = fault.kind === 'drop-before' ? { endsSession: false } : carryOut();
    return fault.kind.startsWith('drop') ? { endsSession: false, fault } : { ...reply, fault };
  }

  end(): void {
    this.login = undefined;
    this.registry.sessions.delete(this);
  }

  /** The limit that this connection's part in a shared login has passed, if any. */
  lapse(): Lapse | undefined {
    const shared = this.login?.shared;
    return shared?.lifetime.lapse() ?? shared?.account.lifetime.lapse();
  }

  private dismiss(answer: Answer, root?: Command['root']): Reply {
    const { text } = this.reply(answer, root);
    this.login = undefined;
    return { text, endsSession: true };
  }

  private reply(answer: Answer | undefined, root?: Command['root']): Reply {
    if (!answer) return { endsSession: true };
    const { registry } = this;
    const response = registry.model.response(answer, {
      registry,
      registrar: this.login?.registrar,
      clientId: root && clientTransactionId(root),
      serial: registry.next('transaction'),
    });
    return { text: renderDocument(response), endsSession: endsSession(answer.code ?? 1000) };
  }
}

function answerOf(handle: () => Answer): Answer {
  try {
    return handle();
  } catch (error) {
    if (error instanceof Refusal) return error.answer;
    return { code: 2400, reason: { text: 'The practice registry itself failed. Please report this command.' } };
  }
}

/** One of the wrong length is not echoed, since it would make the answer invalid too. */
function clientTransactionId(root: XmlElement): string | undefined {
  const holder = root.child('command') ?? root.child('extension')?.children[0];
  const id = holder?.child('clTRID')?.value ?? '';
  const isValid = [...id.replace(/[ \t\r\n]+/g, ' ')].length >= 3 && [...id].length <= 64;
  return isValid ? id : undefined;
}
