import type { SchemaDocument } from './components';
import { readDocuments } from './files';
import type { CompiledSchema, Verdict } from './libxml';
import type { SchemaModel } from './model';
import { readModel } from './reader';

const VALID: Verdict = { isWellFormed: true, objections: [] };

/** The schemas of one dialect, for the verdict and as a model. A valid frame never pays for the model. */
export class SchemaSet {
  private vouchedFor: string | undefined;
  private read: { documents: ReadonlyMap<string, SchemaDocument>; model: SchemaModel } | undefined;

  constructor(
    readonly driver: string,
    private readonly compiled: CompiledSchema,
  ) {}

  get model(): SchemaModel {
    return this.load().model;
  }

  /** By file name. */
  get documents(): ReadonlyMap<string, SchemaDocument> {
    return this.load().documents;
  }

  judge(text: string): Verdict {
    return text === this.vouchedFor ? VALID : this.compiled.judge(text);
  }

  /** Another thread's libxml2 has just found this text valid against the same files. */
  vouchFor(text: string): void {
    this.vouchedFor = text;
  }

  dispose(): void {
    this.compiled.dispose();
  }

  private load(): NonNullable<SchemaSet['read']> {
    if (this.read) return this.read;
    const documents = readDocuments(this.driver);
    return (this.read = { documents, model: readModel([...documents.values()]) });
  }
}
