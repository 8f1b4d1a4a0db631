import { randomBytes } from 'node:crypto';
import type { PracticeRegistry } from '../core/registry';
import type { Conversation } from '../core/session';

const MAX_SESSIONS = 1000;

export interface CookieSession {
  readonly id: string;
  readonly owner: string | undefined;
  readonly conversation: Conversation;
  readonly lastUsed: number;
}

/** Sessions that outlive their connections. The least recently used comes first, and is the first to go. */
export class CookieSessions {
  private readonly sessions = new Map<string, CookieSession>();

  constructor(private readonly registry: PracticeRegistry) {}

  /** A new session unless `id` names a live one that was opened with the same certificate. */
  resume(id: string | undefined, owner: string | undefined): CookieSession {
    this.dropStale();
    const known = this.sessions.get(id ?? '');
    const session = { ...(known && known.owner === owner ? known : this.open(owner)), lastUsed: Date.now() };
    this.sessions.delete(session.id);
    this.sessions.set(session.id, session);
    return session;
  }

  end({ id, conversation }: CookieSession): void {
    conversation.end();
    this.sessions.delete(id);
  }

  private open(owner: string | undefined): Omit<CookieSession, 'lastUsed'> {
    return { id: randomBytes(16).toString('hex').toUpperCase(), owner, conversation: this.registry.connect(owner) };
  }

  private dropStale(): void {
    const oldestAllowed = Date.now() - this.registry.transport.idleSeconds * 1000;
    for (const session of this.sessions.values()) {
      if (session.lastUsed >= oldestAllowed && this.sessions.size < MAX_SESSIONS) return;
      this.end(session);
    }
  }
}
