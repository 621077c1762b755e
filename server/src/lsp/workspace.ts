import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { SavedFiles } from './saved-files';
import { type Analysis, analyzeUri, canonicalUri } from './sources';

/** What is kept about one file between its analyses. */
interface Reader {
  /** The saved files that it asked the client for. Dropping one also drops an answer that is on its way. */
  fetched: Map<string, { answer?: string | Error; arrival?: Promise<unknown> }>;
  /** The files that its last analysis read, or tried to. */
  reads: Set<string>;
  /** Of the present text. */
  analysis?: Analysis;
  /** The last one made, of which the next takes over what an edit left alone. */
  latest?: Analysis;
}

/** The open documents and their analyses, in which unsaved text comes before what is saved. */
export class Workspace {
  private readonly open = new Map<string, Reader & { document: TextDocument }>();

  constructor(private readonly files: Pick<SavedFiles, 'readNow' | 'fetch'>) {}

  get openUris(): string[] {
    return [...this.open.keys()];
  }

  document(uri: string): TextDocument | undefined {
    return this.open.get(uri)?.document;
  }

  /** A document was opened or edited. Like the two below, returns the open documents whose analysis it outdates. */
  edited(document: TextDocument): string[] {
    const uri = canonicalUri(document.uri);
    if (!this.open.has(uri)) this.open.set(uri, { document, fetched: new Map(), reads: new Set([uri]) });
    return this.outdateReadersOf(uri);
  }

  closed(uri: string): string[] {
    this.open.delete(uri);
    return this.outdateReadersOf(uri);
  }

  changedOnDisk(uri: string): string[] {
    return this.open.has(uri) ? [] : this.outdateReadersOf(uri);
  }

  /** Whether it is an open document's, and an edit has come since. Its places may then have moved. */
  isOutdated(analysis: Analysis): boolean {
    const reader = this.open.get(analysis.sources.uri);
    return reader !== undefined && reader.analysis !== analysis;
  }

  /** Of the text as it stands when the promise resolves. A file that is not open is read afresh each time. */
  async analysis(uri: string): Promise<Analysis> {
    const reader: Reader = this.open.get(uri) ?? { fetched: new Map(), reads: new Set() };
    // The front end reads without waiting, so each round learns of the next level of imports.
    while (!reader.analysis) {
      const unfetched: string[] = [];
      const analysis = analyzeUri(uri, file => this.read(file, reader, unfetched), reader.latest);
      reader.latest = analysis;
      reader.reads = new Set([uri, ...analysis.sources.texts.keys()]);
      for (const file of reader.fetched.keys()) if (!reader.reads.has(file)) reader.fetched.delete(file);
      if (unfetched.length === 0) return (reader.analysis = analysis);
      await Promise.all(unfetched.map(file => this.fetch(file, reader)));
    }
    return reader.analysis;
  }

  private read(uri: string, { fetched }: Reader, unfetched: string[]): string {
    const text = this.document(uri)?.getText() ?? this.files.readNow(uri) ?? fetched.get(uri)?.answer;
    if (typeof text === 'string') return text;
    if (!text) unfetched.push(uri);
    throw text ?? new Error('it has yet to be fetched');
  }

  private fetch(uri: string, { fetched }: Reader): Promise<unknown> {
    const entry = fetched.get(uri) ?? {};
    fetched.set(uri, entry);
    return (entry.arrival ??= this.files.fetch(uri).then(answer => (entry.answer = answer)));
  }

  private outdateReadersOf(uri: string): string[] {
    const readers = [...this.open].filter(([, { reads }]) => reads.has(uri));
    for (const [, reader] of readers) {
      reader.analysis = undefined;
      reader.fetched.delete(uri);
    }
    return readers.map(([name]) => name);
  }
}
