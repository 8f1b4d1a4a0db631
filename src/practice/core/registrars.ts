import type { Content } from '../../xml/markup';

export const REGISTRAR_A = 'REG-A';
export const REGISTRAR_B = 'REG-B';
export const REGISTRAR_IDS = [REGISTRAR_A, REGISTRAR_B] as const;
export type RegistrarId = (typeof REGISTRAR_IDS)[number];
export const PRACTICE_PASSWORD = 'practice-1A';

export interface PollMessage {
  readonly id: string;
  readonly queued: Date;
  readonly text: Content;
  readonly data?: Content;
}

export class Registrar {
  password = PRACTICE_PASSWORD;
  readonly formerPasswords = new Set<string>();
  /** Oldest first. */
  readonly messages: PollMessage[] = [];

  constructor(readonly id: string) {}

  changePassword(password: string): void {
    this.formerPasswords.add(this.password);
    this.password = password;
  }
}
