import type * as LibxmlModule from 'libxml2-wasm';
import { readSchemaForValidation } from './files';

/** One of libxml2's complaints. Its wording is for us to interpret, never for a user to read. */
export interface Objection {
  readonly message: string;
  readonly line: number;
  readonly col: number;
  readonly file?: string;
  readonly xpath?: string;
}

export interface Verdict {
  readonly isWellFormed: boolean;
  readonly objections: readonly Objection[];
}

export interface CompiledSchema {
  judge(text: string): Verdict;
  dispose(): void;
}

const ERROR_LEVEL = 2;
let loading: Promise<Libxml> | undefined;

/** The only door to libxml2, which is WebAssembly and must be loaded before it can be used. */
export class Libxml {
  private constructor(private readonly module: typeof LibxmlModule) {
    // libxml2 asks whether a file is there just before it opens it.
    let matched: string | undefined;
    module.xmlRegisterInputProvider({
      match: (name) => (matched = readSchemaForValidation(name)) !== undefined,
      open: () => module.openBuffer(Buffer.from(matched ?? '')),
      read: module.readBuffer,
      close: (descriptor) => (module.closeBuffer(descriptor), true),
    });
  }

  static load(): Promise<Libxml> {
    return (loading ??= import('libxml2-wasm').then((module) => new Libxml(module)));
  }

  /** The objections instead, if the schema is broken. */
  compile(name: string): CompiledSchema | Objection[] {
    let source: LibxmlModule.XmlDocument | undefined;
    try {
      const document = (source = this.parse(readSchemaForValidation(name) ?? '', name));
      const validator = this.module.XsdValidator.fromDoc(document);
      return { judge: (text) => this.judge(text, validator), dispose: () => (validator.dispose(), document.dispose()) };
    } catch (error) {
      source?.dispose();
      return this.objectionsIn(error);
    }
  }

  /** Without a validator, only whether the text is well-formed. */
  judge(text: string, validator?: LibxmlModule.XsdValidator): Verdict {
    let document: LibxmlModule.XmlDocument | undefined;
    try {
      document = this.parse(text);
      validator?.validate(document);
      return { isWellFormed: true, objections: [] };
    } catch (error) {
      return { isWellFormed: document !== undefined, objections: this.objectionsIn(error) };
    } finally {
      document?.dispose();
    }
  }

  private parse(text: string, url?: string): LibxmlModule.XmlDocument {
    const { XML_PARSE_NONET, XML_PARSE_NO_XXE, XML_PARSE_HUGE, XML_PARSE_IGNORE_ENC } = this.module.ParseOption;
    const option = XML_PARSE_NONET | XML_PARSE_NO_XXE | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC;
    return this.module.XmlDocument.fromBuffer(Buffer.from(text), { url, option });
  }

  private objectionsIn(error: unknown): Objection[] {
    if (!(error instanceof this.module.XmlError)) throw error;
    const details = error instanceof this.module.XmlLibError ? error.details : [];
    const errors = details.filter(({ level }) => level >= ERROR_LEVEL);
    return errors.length > 0 ? errors : [{ message: error.message, line: 1, col: 1 }];
  }
}
