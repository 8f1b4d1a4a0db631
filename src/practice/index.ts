import type { Dialect } from '../epp/dialect';
import { ACTIONS } from '../epp/practice-controls';
import type { Checker } from '../language/checking/checker';
import type { RegistryModel } from './core/model';
import { Registry, type PracticeRegistry } from './core/registry';
import { ficoraModel } from './ficora';
import { fredModel } from './fred';
import { ietfModel } from './ietf';
import { naskModel } from './nask';

interface Opener {
  open(dialect: Dialect, checker: Checker): PracticeRegistry;
  /** The names of the controls and actions that it lacks. */
  readonly lacks: readonly string[];
}

function opener<State>(model: RegistryModel<State>): Opener {
  const actions = ACTIONS.map(({ name }) => name).filter((name) => name !== 'credit' && !model.actions?.[name]);
  return {
    open: (dialect, checker) => new Registry(dialect, model, checker),
    lacks: model.confirm ? actions : [...actions, 'confirm'],
  };
}

const OPENERS: Readonly<Record<string, Opener>> = {
  'nask-2.1': opener(naskModel),
  'nask-2.0': opener(naskModel),
  'nask-1.0': opener(naskModel),
  fred: opener(fredModel),
  ficora: opener(ficoraModel),
  ietf: opener(ietfModel),
};

/** A registry in its starting state. */
export function openRegistry(dialect: Dialect, checker: Checker): PracticeRegistry {
  const open = OPENERS[dialect.id]?.open;
  if (!open) throw new Error(`There is no practice registry for ${dialect.title}.`);
  return open(dialect, checker);
}

export function hasControl({ id }: Dialect, name: string): boolean {
  return !OPENERS[id]?.lacks.includes(name);
}
