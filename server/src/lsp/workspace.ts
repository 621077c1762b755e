import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Platform } from './platform';
import { type Analysis, analyzeUri, canonicalUri } from './sources';

/** The open documents and their analyses, in which unsaved text comes before what is on disk. */
export class Workspace {
  private readonly documents = new Map<string, TextDocument>();
  private readonly analyses = new Map<string, Analysis>();

  constructor(private readonly files: Pick<Platform, 'readFile'>) {}

  document(uri: string): TextDocument | undefined {
    return this.documents.get(uri);
  }

  /** A document was opened or edited. Like the two below, returns the open documents whose analysis it outdates. */
  edited(document: TextDocument): string[] {
    const uri = canonicalUri(document.uri);
    this.documents.set(uri, document);
    return [...new Set([uri, ...this.outdateReadersOf(uri)])];
  }

  closed(uri: string): string[] {
    this.documents.delete(uri);
    this.analyses.delete(uri);
    return this.outdateReadersOf(uri);
  }

  changedOnDisk(uri: string): string[] {
    return this.documents.has(uri) ? [] : this.outdateReadersOf(uri);
  }

  analysis(uri: string): Analysis {
    const analysis = this.analyses.get(uri) ?? analyzeUri(uri, file => this.read(file));
    if (this.documents.has(uri)) this.analyses.set(uri, analysis);
    return analysis;
  }

  private read(uri: string): string {
    return this.documents.get(uri)?.getText() ?? this.files.readFile(uri);
  }

  private outdateReadersOf(uri: string): string[] {
    const readers = [...this.analyses].filter(([, { sources }]) => sources.texts.has(uri)).map(([reader]) => reader);
    for (const reader of readers) this.analyses.delete(reader);
    return readers;
  }
}
