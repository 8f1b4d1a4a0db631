import type { ConfigFinder } from '../config/find';
import { findDialect } from '../dialects';
import type { CheckSettings } from '../language/document/check-settings';
import { UsageError } from './exit';
import { tell } from './output';

export interface CallOptions {
  readonly config?: string;
  readonly dialect?: string;
  readonly profile?: string;
  readonly var?: readonly string[];
}

/** What the flags that `check` and `send` share say. */
export function chosenBy({ dialect = '', profile, var: assignments = [] }: CallOptions): CheckSettings {
  const variables = assignments.map((assignment) => {
    const equals = assignment.indexOf('=');
    if (equals < 1) throw new UsageError('--var takes NAME=VALUE, such as --var domain=example.pl.');
    return [assignment.slice(0, equals), assignment.slice(equals + 1)];
  });
  const isProfileNamed = profile !== undefined;
  return { dialect: findDialect(dialect), profile, isProfileNamed, variables: Object.fromEntries(variables) };
}

export function warnOfConfigurations({ warnings }: ConfigFinder): void {
  for (const warning of warnings) tell(`warning: ${warning}`);
}
