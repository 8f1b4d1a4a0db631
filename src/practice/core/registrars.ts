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
  readonly extension?: Content;
}

// A client that never polls must not fill the memory.
const MOST_MESSAGES = 5000;
const STARTING_CREDIT = 10_000_00;

export class Registrar {
  password = PRACTICE_PASSWORD;
  formerPasswords = new Set<string>();
  /** Oldest first. */
  messages: PollMessage[] = [];
  /** In hundredths of the registry's currency. */
  credit = STARTING_CREDIT;

  constructor(readonly id: string) {}

  get balance(): string {
    return money(this.credit);
  }

  changePassword(password: string): void {
    this.formerPasswords.add(this.password);
    this.password = password;
  }

  enqueue(message: PollMessage): void {
    if (this.messages.push(message) > MOST_MESSAGES) this.messages.shift();
  }

  /** False, and nothing is taken, if the credit does not cover it. */
  pay(price: number): boolean {
    if (price > this.credit) return false;
    this.credit -= price;
    return true;
  }
}

/** 1250 is "12.50". */
export function money(hundredths: number): string {
  return (hundredths / 100).toFixed(2);
}
