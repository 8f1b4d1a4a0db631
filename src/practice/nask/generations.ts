import type { Dialect } from '../../dialects/dialect';

/** How the generations differ in behaviour. Their schemas see to the differences in grammar. */
export interface Generation {
  /** Errors put their details in the namespaces `domain`, `contact` and none, instead of the envelope's. */
  readonly hasLooseErrorNamespaces: boolean;
  readonly showsConsent: boolean;
  readonly needsDeclaredExtensions: boolean;
  readonly shortestNewPassword: number;
}

const CURRENT: Generation = {
  hasLooseErrorNamespaces: false,
  showsConsent: false,
  needsDeclaredExtensions: true,
  shortestNewPassword: 20,
};
const EARLIER: Generation = {
  hasLooseErrorNamespaces: true,
  showsConsent: true,
  needsDeclaredExtensions: false,
  shortestNewPassword: 6,
};

export function generationOf({ id }: Dialect): Generation {
  return id === 'nask-2.1' ? CURRENT : EARLIER;
}
