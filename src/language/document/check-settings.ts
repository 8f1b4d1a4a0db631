import type { DialectHints } from '../../dialects/detect';
import type { Dialect } from '../../epp/dialect';
import type { Severity } from '../../text/finding';

/** What checking needs to know about the profile that a frame would go to. */
export interface ProfileHint {
  readonly name: string;
  /** A practice profile has none: it takes the frame's. */
  readonly dialect?: Dialect;
  readonly variables?: Readonly<Record<string, string>>;
  readonly zones?: readonly string[];
  /** It leads to a practice registry. */
  readonly practice?: boolean;
}

/** The values that exist only when frames are about to be sent. */
export interface RuntimeValues {
  readonly readsEnvironment?: boolean;
  /** The same `owner` gets the same fresh value each time it asks. */
  builtIn(name: string, owner: string, now: Date): string | undefined;
  /** What the frame at this offset captured when it was last sent, if that still counts. */
  captured(name: string, frameStart: number): string | undefined;
}

/** Everything outside a file's text that bears on how it is checked. A shell gathers it; nothing here reads files. */
export interface CheckSettings {
  /** `--dialect` */
  readonly dialect?: Dialect;
  /** The configuration's `dialects` glob that the file matches. */
  readonly configured?: DialectHints['configured'];
  /** The name of the profile in use until a directive names another. */
  readonly profile?: string;
  /** `profile` was named for this call, and is not merely the default or the one last chosen. */
  readonly isProfileNamed?: boolean;
  readonly profiles?: readonly ProfileHint[];
  /** `--var`, which wins over every other source. */
  readonly variables?: Readonly<Record<string, string>>;
  readonly runtime?: RuntimeValues;
  /** The moment that rules about dates count from, if it is not the present. */
  readonly now?: Date;
  /** Absolute paths of the user's own XSD files. */
  readonly schemas?: readonly string[];
  readonly rules?: Readonly<Record<string, Severity | 'off'>>;
}
