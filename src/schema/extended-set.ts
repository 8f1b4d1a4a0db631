import { listOf, quote } from '../text/phrases';
import { render, tag } from '../xml/markup';
import { XSD_NAMESPACE } from './components';
import { mount, newMountPoint, unmount } from './files';
import type { CompiledSchema, Libxml, Objection } from './libxml';
import { SchemaSet } from './schema-set';
import { UnusableSchema, UserFiles, type UserFile } from './user-files';

export interface SchemaFault {
  /** As the configuration lists it. */
  readonly path: string;
  readonly namespace?: string;
  readonly message: string;
}

/** A dialect's schemas with the user's own on top. A file that does not compile is left out, and has a fault. */
export class ExtendedSet {
  readonly faults: SchemaFault[] = [];
  readonly set: SchemaSet;
  private readonly files: UserFiles;
  private readonly driver = newMountPoint();

  constructor(
    private readonly libxml: Libxml,
    private readonly base: SchemaSet,
    paths: readonly string[],
  ) {
    const provided = base.model.namespaces;
    this.files = new UserFiles(provided);
    const listed = paths
      .flatMap((path) => this.noting(path, () => this.files.read(path)))
      .filter(
        ({ namespace }, index, all) =>
          !provided.has(namespace) && all.findIndex((file) => file.namespace === namespace) === index,
      )
      .flatMap((file) => this.noting(file.path, () => (this.files.link(file), file)));
    const together = this.compile(listed);
    const compiled = Array.isArray(together) ? this.compile(this.thoseThatCompile(listed)) : together;
    this.set = Array.isArray(compiled) ? base : new SchemaSet(this.driver, compiled);
  }

  get isStale(): boolean {
    return this.files.isStale;
  }

  dispose(): void {
    if (this.set !== this.base) this.set.dispose();
    this.files.dispose();
    unmount(this.driver);
  }

  private noting(path: string, work: () => UserFile): UserFile[] {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof UnusableSchema)) throw error;
      this.faults.push({ path, message: error.message });
      return [];
    }
  }

  private compile(files: readonly UserFile[]): CompiledSchema | Objection[] {
    const links = files.map(({ namespace, mountPoint: schemaLocation }) =>
      namespace ? tag('import').with({ namespace, schemaLocation }) : tag('include').with({ schemaLocation }),
    );
    const own = tag('include').with({ schemaLocation: this.base.driver });
    mount(this.driver, render(tag('schema', own, links).with({ xmlns: XSD_NAMESPACE })));
    return this.libxml.compile(this.driver);
  }

  private thoseThatCompile(files: readonly UserFile[]): UserFile[] {
    const kept: UserFile[] = [];
    for (const file of files) {
      const result = this.compile([...kept, file]);
      if (Array.isArray(result))
        this.faults.push({ path: file.path, namespace: file.namespace, message: this.describe(file, result) });
      else {
        result.dispose();
        kept.push(file);
      }
    }
    return kept;
  }

  private describe(listed: UserFile, [objection]: readonly Objection[]): string {
    const file = this.files.at(objection?.file) ?? listed;
    const [, namespace = '', undefinedName] =
      /value '(?:\{([^}]*)\})?([^']+)' does not resolve/.exec(objection?.message ?? '') ?? [];
    const missing = this.files.missing.get(file) ?? [];
    if (missing.includes(namespace)) {
      return `The schema ${file.path} imports ${listOf(missing.map(quote), 'and')}, which nothing provides. Put its XSD file in the same folder.`;
    }
    const cause = undefinedName
      ? `it refers to ${quote(undefinedName)}, which is not defined`
      : 'this is not valid XML Schema 1.0';
    return `The schema ${file.path} is broken at line ${objection?.line ?? 1}: ${cause}.`;
  }
}
