import type { Dialect } from '../epp/dialect';
import type { Checker } from '../language/checking/checker';
import type { RegistryModel } from './core/model';
import { Registry, type PracticeRegistry } from './core/registry';
import { ficoraModel } from './ficora';
import { fredModel } from './fred';
import { ietfModel } from './ietf';
import { naskModel } from './nask';

type Opener = (dialect: Dialect, checker: Checker) => PracticeRegistry;

function opener<State>(model: RegistryModel<State>): Opener {
  return (dialect, checker) => new Registry(dialect, model, checker);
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
  const open = OPENERS[dialect.id];
  if (!open) throw new Error(`There is no practice registry for ${dialect.title}.`);
  return open(dialect, checker);
}
