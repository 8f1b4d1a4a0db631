import { dateFrom, readBuiltIn, SAMPLE_VALUES } from '../language/directives/built-ins';
import type { RuntimeValues } from '../language/document/check-settings';
import { Concealer } from '../secrets/concealer';
import { strongKey } from '../secrets/strong-key';
import { libraries } from '../xml/libraries';

/** What one send of a script leaves for the next, so that a user can go through it a frame at a time. */
export class ScriptMemory {
  readonly captured = new Map<string, string>();
  /** The fresh values that `set` directives took. */
  readonly kept = new Map<string, string>();
  readonly concealer = new Concealer();
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const LABEL_LENGTH = 10;

/** Makes each fresh value once, so that what was checked and confirmed is what is sent. */
export class Runtime implements RuntimeValues {
  private readonly made = new Map<string, string>();

  /** Only captures before the offset `remembersBefore` have values from `memory`: the run makes the later ones anew. */
  constructor(
    readonly memory: ScriptMemory,
    private readonly environment: Readonly<Record<string, string | undefined>> | undefined,
    private readonly remembersBefore = 0,
  ) {}

  get readsEnvironment(): boolean {
    return this.environment !== undefined;
  }

  captured(name: string, frameStart: number): string | undefined {
    return frameStart < this.remembersBefore ? this.memory.captured.get(name) : undefined;
  }

  builtIn(name: string, owner: string, now: Date): string | undefined {
    const { builtIn, argument, isValid } = readBuiltIn(name);
    const once = (make: () => string): string => {
      const values = owner.startsWith('set ') ? this.memory.kept : this.made;
      const value = values.get(`${owner} ${name}`) ?? make();
      values.set(`${owner} ${name}`, value);
      return value;
    };
    switch (isValid ? builtIn?.name : undefined) {
      case '$trid':
        return once(() => `epp-${libraries.crypto().randomUUID()}`);
      case '$label':
        return once(randomLabel);
      case '$key':
        return this.secret(once(strongKey));
      case '$env':
        return this.secret(Object.hasOwn(this.environment ?? {}, argument) ? this.environment?.[argument] : undefined);
      case '$today':
        return dateFrom(now, argument);
      default:
        return undefined;
    }
  }

  private secret(value: string | undefined): string | undefined {
    if (value !== undefined) this.memory.concealer.add(value);
    return value;
  }
}

function randomLabel(): string {
  const pick = (from: string): string => from.charAt(libraries.crypto().randomInt(from.length));
  return pick(LETTERS) + Array.from({ length: LABEL_LENGTH - 1 }, () => pick(`${LETTERS}0123456789`)).join('');
}

/** What a send would fill in, with samples for its random values, so that a check always says the same. */
export function valuesForChecking(memory: ScriptMemory): RuntimeValues {
  const real = new Runtime(memory, process.env);
  return {
    ...SAMPLE_VALUES,
    readsEnvironment: true,
    builtIn: (...asked) => SAMPLE_VALUES.builtIn(...asked) ?? real.builtIn(...asked),
  };
}
