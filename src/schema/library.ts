import { ExtendedSet, type SchemaFault } from './extended-set';
import { driverOf, extensionFiles } from './files';
import { Libxml } from './libxml';
import { SchemaSet } from './schema-set';

const MOST_EXTENDED_SETS = 18;

/** Compiles each dialect's schemas when they are first needed. */
export class SchemaLibrary {
  private readonly sets = new Map<string, SchemaSet>();

  private readonly extended = new Map<string, ExtendedSet>();

  private readonly completed = new Map<SchemaSet, ExtendedSet>();

  private constructor(readonly libxml: Libxml) {}

  static async load(): Promise<SchemaLibrary> {
    return new SchemaLibrary(await Libxml.load());
  }

  /** With the user's own XSD files, which are read again when they change. */
  setOf(dialectId: string, paths: readonly string[] = []): SchemaSet {
    return paths.length === 0 ? this.builtIn(dialectId) : this.extend(dialectId, paths).set;
  }

  /** With built-in extensions on top. Where the user has listed a schema of the same namespace, theirs holds. */
  withExtensions(base: SchemaSet, ids: readonly string[]): SchemaSet {
    let completed = this.completed.get(base);
    if (!completed) {
      completed = new ExtendedSet(
        this.libxml,
        base,
        ids.flatMap((id) => extensionFiles(id, '.xsd')),
      );
      this.completed.set(base, completed);
    }
    return completed.set;
  }

  faultsOf(dialectId: string, paths: readonly string[]): readonly SchemaFault[] {
    return paths.length === 0 ? [] : this.extend(dialectId, paths).faults;
  }

  private extend(dialectId: string, paths: readonly string[]): ExtendedSet {
    const key = JSON.stringify([dialectId, paths]);
    const known = this.extended.get(key);
    if (known && !known.isStale) return known;
    const [oldest = ''] = this.extended.keys();
    const dropped = known || this.extended.size < MOST_EXTENDED_SETS ? key : oldest;
    this.drop(dropped);
    const set = new ExtendedSet(this.libxml, this.builtIn(dialectId), paths);
    this.extended.set(key, set);
    return set;
  }

  private drop(key: string): void {
    const extended = this.extended.get(key);
    if (!extended) return;
    this.completed.get(extended.set)?.dispose();
    this.completed.delete(extended.set);
    extended.dispose();
    this.extended.delete(key);
  }

  builtIn(dialectId: string): SchemaSet {
    let set = this.sets.get(dialectId);
    if (!set) {
      const driver = driverOf(dialectId);
      const compiled = this.libxml.compile(driver);
      if (Array.isArray(compiled)) {
        throw new Error(`The schemas for ${dialectId} are missing or damaged. Install EPP Workbench again.`, {
          cause: compiled,
        });
      }
      this.sets.set(dialectId, (set = new SchemaSet(driver, compiled)));
    }
    return set;
  }
}
