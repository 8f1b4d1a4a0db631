/** A mail or text message that the real registry would have sent. */
export interface Letter {
  readonly channel: 'mail' | 'sms';
  readonly to: string;
  /** The name or id of the object that it concerns. */
  readonly about: string;
  readonly subject: string;
  readonly text: string;
  /** The key or link that it carries, which also stands in `text`. */
  readonly key?: string;
  readonly sent: Date;
}

const MOST_LETTERS = 500;

export class Outbox {
  private letters: Letter[] = [];

  add(letter: Letter): void {
    this.letters = [...this.letters.slice(1 - MOST_LETTERS), letter];
  }

  /** Oldest first. */
  read(about?: string): Letter[] {
    return this.letters.filter((letter) => about === undefined || letter.about.toLowerCase() === about.toLowerCase());
  }
}
