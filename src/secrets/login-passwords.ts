import { secretsIn } from './masking';

const MOST_REMEMBERED = 50;

/** The passwords of the logins so far, which any later answer may repeat. */
export class LoginPasswords {
  private passwords: string[] = [];

  /** The secrets that the answer to this request may hold: the request's own, and those of every login before it. */
  knownAfter(request = ''): string[] {
    const own = secretsIn(request);
    if (own.length > 0 && /<(?:[\w.-]{1,99}:)?login[\s>]/.test(request))
      this.passwords = [...new Set([...own, ...this.passwords])].slice(0, MOST_REMEMBERED);
    return [...own, ...this.passwords];
  }
}
