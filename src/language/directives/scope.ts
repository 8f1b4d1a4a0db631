import { findDialect } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { DAY_MS } from '../../text/dates';
import { shifted, type Span } from '../../text/finding';
import { argumentOf, type Directive } from '../../xml/directives';
import { MAX_JOINED_VALUE } from '../../xml/limits';
import { fillVariables, findVariables, type VariableLookup } from '../../xml/variables';
import type { CheckSettings } from '../document/check-settings';
import { isBuiltInName, SAMPLE_VALUES } from './built-ins';
import { Definitions } from './definitions';
import { definingArgument } from './vocabulary';

export interface Definition {
  readonly directive: Directive;
  /** Of the variable's name, from the start of the file. */
  readonly span: Span;
  /** Undefined until the script runs. */
  readonly value: string | undefined;
  /** Its value comes from a built-in variable, directly or through others. */
  readonly isMadeByTheRun: boolean;
  /** Which definition of this name it is, from 1. */
  readonly ordinal: number;
}

interface InForce {
  readonly dialect?: Dialect;
  readonly profile: string | undefined;
  /** A `use` directive chose the profile. */
  readonly isProfileWritten?: boolean;
  readonly definitions: Definitions<Definition>;
  /** How far a practice registry's clock is ahead. */
  readonly aheadMs: number;
}

/** What a file's directives have put in force at some point. Each change makes a new one, so a run can start anywhere. */
export class Scope {
  constructor(
    private readonly settings: CheckSettings,
    readonly inForce: InForce = { profile: settings.profile, definitions: new Definitions(), aheadMs: 0 },
  ) {}

  get now(): Date {
    return new Date((this.settings.now?.getTime() ?? Date.now()) + this.inForce.aheadMs);
  }

  /** Values from `--var` and from the profile. */
  get given(): Readonly<Record<string, string>> {
    return { ...this.ofProfile, ...this.settings.variables };
  }

  /** `owner` names the frame or directive that asks, since a fresh value is fresh for each. */
  lookupFor(owner: string): VariableLookup {
    const { variables, runtime = SAMPLE_VALUES } = this.settings;
    const { definitions } = this.inForce;
    return (name) => {
      if (isBuiltInName(name)) return runtime.builtIn(name, owner, this.now);
      return own(variables, name) ?? (definitions.has(name) ? definitions.get(name)?.value : own(this.ofProfile, name));
    };
  }

  isDefined(name: string): boolean {
    return (
      this.inForce.definitions.has(name) ||
      (own(this.settings.variables, name) ?? own(this.ofProfile, name)) !== undefined
    );
  }

  /** A `set` that joins variables can double a value on every line. */
  isOverlong(directive: Directive): boolean {
    const uses = findVariables(argumentOf(directive, 'value')?.value ?? '');
    const lengthOf = (name: string): number => this.inForce.definitions.get(name)?.value?.length ?? 0;
    return uses.reduce((total, { name }) => total + lengthOf(name), 0) > MAX_JOINED_VALUE;
  }

  /** After a directive that acts before its frame is sent. */
  after(directive: Directive, frameStart: number): Scope {
    const valueOf = (name: string): string => argumentOf(directive, name)?.value ?? '';
    switch (directive.name) {
      case 'dialect':
        return this.with({ dialect: findDialect(valueOf('name')) ?? this.inForce.dialect });
      case 'use':
        return this.with({ profile: valueOf('profile'), isProfileWritten: true });
      case 'set': {
        const lookup = this.lookupFor(`set ${valueOf('name')} ${this.nextOrdinal(valueOf('name'))}`);
        const isKnown =
          !this.isOverlong(directive) &&
          findVariables(valueOf('value')).every(({ name }) => lookup(name) !== undefined);
        return this.defining(directive, frameStart, isKnown ? fillVariables(valueOf('value'), lookup) : undefined);
      }
      case 'mail':
        return this.defining(directive, frameStart);
      case 'advance':
        return this.with({ aheadMs: this.inForce.aheadMs + (Number(valueOf('days')) || 0) * DAY_MS });
      case 'reset':
        return this.with({ aheadMs: 0 });
      default:
        return this;
    }
  }

  /** After those of a frame's directives that need no registry. */
  afterSettingsOf({ directives, start }: { directives: readonly Directive[]; start: number }): Scope {
    const settings = directives.filter(({ name }) => ['set', 'use', 'dialect'].includes(name));
    return settings.reduce<Scope>((scope, directive) => scope.after(directive, start), this);
  }

  /** Without a value, a captured variable has whatever an earlier send of its frame left. */
  defining(directive: Directive, frameStart: number, value?: string): Scope {
    const argument = argumentOf(directive, definingArgument(directive) ?? '');
    if (!argument) return this;
    const name = argument.value;
    const remembered = directive.name === 'set' ? undefined : this.settings.runtime?.captured(name, frameStart);
    const definition = {
      directive,
      span: shifted(argument.valueSpan, frameStart),
      value: value ?? remembered,
      isMadeByTheRun: findVariables(argumentOf(directive, 'value')?.value ?? '').some(
        (use) => isBuiltInName(use.name) || this.inForce.definitions.get(use.name)?.isMadeByTheRun,
      ),
      ordinal: this.nextOrdinal(name),
    };
    return this.with({ definitions: this.inForce.definitions.with(name, definition) });
  }

  withClock(now: Date): Scope {
    return this.with({ aheadMs: this.inForce.aheadMs + now.getTime() - this.now.getTime() });
  }

  private get ofProfile(): Readonly<Record<string, string>> | undefined {
    return this.settings.profiles?.find(({ name }) => name === this.inForce.profile)?.variables;
  }

  private nextOrdinal(name: string): number {
    return (this.inForce.definitions.get(name)?.ordinal ?? 0) + 1;
  }

  private with(changes: Partial<InForce>): Scope {
    return new Scope(this.settings, { ...this.inForce, ...changes });
  }
}

function own(values: Readonly<Record<string, string>> | undefined, name: string): string | undefined {
  return values && Object.hasOwn(values, name) ? values[name] : undefined;
}
