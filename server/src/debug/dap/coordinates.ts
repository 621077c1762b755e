/** How the client spells files, lines and columns. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { URI } from 'vscode-uri';
import { BUILT_IN_DRIVERS, builtInFile } from '../../drivers/sources';
import { FRAGMENT_FILE } from '../../language/fragments';
import { isBuiltIn, type Place } from '../../language/place';
import { fileName, type DebugHost } from '../load';

export interface Position {
  source?: DebugProtocol.Source;
  line: number;
  column: number;
}

/** Each one's `sourceReference` is its position plus one: the same in every session, so breakpoints there last. */
const BUILT_IN_FILES = BUILT_IN_DRIVERS.map(builtInFile);

export class Coordinates {
  private lineOffset = 0;
  private columnOffset = 0;
  private wantsUris = false;

  constructor(private readonly host: DebugHost) {}

  initialize({ linesStartAt1, columnsStartAt1, pathFormat }: DebugProtocol.InitializeRequestArguments): void {
    this.lineOffset = linesStartAt1 === false ? 1 : 0;
    this.columnOffset = columnsStartAt1 === false ? 1 : 0;
    this.wantsUris = pathFormat === 'uri';
  }

  readLine(line: number): number {
    return line + this.lineOffset;
  }

  readColumn(column: number): number {
    return column + this.columnOffset;
  }

  fileOf({ path, sourceReference }: DebugProtocol.Source = {}): string {
    const file = sourceReference ? BUILT_IN_FILES[sourceReference - 1] : undefined;
    if (file === undefined && !path) throw new Error('The request names no file that this adapter knows.');
    return file ?? this.host.locate(path!);
  }

  /** A step that was typed into the console is in no file. */
  positionOf(place: Place | undefined): Position {
    if (!place || place.file === FRAGMENT_FILE) return { line: 0, column: 0 };
    return {
      source: this.sourceOf(place),
      line: place.line - this.lineOffset,
      column: place.column - this.columnOffset,
    };
  }

  private sourceOf(place: Place): DebugProtocol.Source {
    const { file } = place;
    const name = fileName(file);
    if (!isBuiltIn(place)) {
      const uri = URI.parse(file);
      return { name, path: uri.scheme === 'file' && !this.wantsUris ? uri.fsPath : file };
    }
    const sourceReference = BUILT_IN_FILES.indexOf(file) + 1;
    return { name, sourceReference, presentationHint: 'deemphasize', origin: 'built-in driver' };
  }
}
