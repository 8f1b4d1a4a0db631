import type { XmlElement } from '../../xml/element';
import type { Content } from '../../xml/markup';

/** Why a command was refused. Each dialect writes it in its own shape. */
export interface Reason {
  readonly text: string;
  /** The registry's own diagnostic code. */
  readonly code?: number;
  /** The part of the request at fault. */
  readonly element?: XmlElement;
  /** The element was not understood, so it may be a misspelt password: its value must not be echoed. */
  readonly withholdsValue?: boolean;
}

/** What a handler has to say, before the dialect puts it in an envelope. */
export interface Answer {
  /** 1000 unless given. */
  readonly code?: number;
  readonly reason?: Reason;
  /** The whole `<msgQ>`. */
  readonly queue?: Content;
  /** The children of `<resData>`. */
  readonly data?: Content;
  /** The children of `<extension>`. */
  readonly extension?: Content;
  /** More children of `<result>`. */
  readonly remarks?: Content;
}

/** Thrown by a handler, which must not have changed anything yet. */
export class Refusal extends Error {
  readonly answer: Answer;

  constructor(code: number, reason?: Reason, rest?: Pick<Answer, 'queue' | 'data' | 'extension'>) {
    super(`Refused with ${code}`);
    this.answer = { code, reason, ...rest };
  }
}
