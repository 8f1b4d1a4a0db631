import { driverOf } from './files';
import { Libxml } from './libxml';
import { SchemaSet } from './schema-set';

/** Compiles each dialect's schemas when they are first needed. */
export class SchemaLibrary {
  private readonly sets = new Map<string, SchemaSet>();

  private constructor(readonly libxml: Libxml) {}

  static async load(): Promise<SchemaLibrary> {
    return new SchemaLibrary(await Libxml.load());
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
