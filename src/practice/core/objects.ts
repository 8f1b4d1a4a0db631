import type { XmlElement } from '../../xml/element';
import { Refusal } from './answer';

/** What every domain, contact, host and the like has. Each dialect extends it. */
export interface RegistryObject {
  /** Its name or handle. */
  readonly id: string;
  /** Unique in the registry; roids are made from it. */
  readonly serial: number;
  readonly creator: string;
  readonly created: Date;
  sponsor: string;
  updater?: string;
  updated?: Date;
  transferred?: Date;
  authInfo?: string;
  /** Those that were set. Ones that follow from other data, such as `linked`, are worked out when asked for. */
  statuses: Set<string>;
}

/** The objects of one kind. */
export class ObjectStore<T extends RegistryObject> {
  private readonly objects = new Map<string, T>();

  /** Ids with the same `canonical` form name the same object. */
  constructor(readonly canonical: (id: string) => string = (id) => id) {}

  find(id: string): T | undefined {
    return this.objects.get(this.canonical(id));
  }

  /** The object that an element of a request names; a bare 2303 if there is none. */
  named(element: XmlElement): T {
    const object = this.find(element.value);
    if (!object) throw new Refusal(2303);
    return object;
  }

  add(object: T): T {
    this.objects.set(this.canonical(object.id), object);
    return object;
  }

  remove(object: T): void {
    this.objects.delete(this.canonical(object.id));
  }

  all(): T[] {
    return [...this.objects.values()];
  }
}

export function lowerCase(id: string): string {
  return id.toLowerCase();
}

/** An empty authInfo opens nothing. */
export function opensWith(object: RegistryObject | undefined, authInfo: string): boolean {
  return authInfo !== '' && object?.authInfo === authInfo;
}

/** The object's own statuses and those of `derived` that hold; `ok` if there are none. */
export function statusesOf(object: RegistryObject, derived: Readonly<Record<string, boolean>> = {}): string[] {
  const statuses = [...object.statuses, ...Object.keys(derived).filter((status) => derived[status])];
  return statuses.length > 0 ? statuses : ['ok'];
}
