// A web extension, bundled by virtual-workspace.ts. Like many a virtual file system, it offers no search.
import * as vscode from 'vscode';

declare const TEXTS: [path: string, text: string][];

const { FileType, FileSystemError, FileChangeType } = vscode;
const files = new Map<string, Uint8Array>(TEXTS.map(([path, text]) => [path, new TextEncoder().encode(text)]));
const changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();

function entriesOf({ path }: vscode.Uri): [string, vscode.FileType][] {
  const prefix = path.replace(/\/?$/, '/');
  const below = [...files.keys()].filter(file => file.startsWith(prefix)).map(file => file.slice(prefix.length));
  return [...new Map(below.map(file => [file.split('/')[0], file.includes('/') ? FileType.Directory : FileType.File]))];
}

function refuse(uri: vscode.Uri): never {
  throw FileSystemError.NoPermissions(uri);
}

export function activate() {
  vscode.workspace.registerFileSystemProvider(
    'memory',
    {
      onDidChangeFile: changes.event,
      watch: () => ({ dispose() {} }),
      stat(uri) {
        const file = files.get(uri.path);
        if (!file && entriesOf(uri).length === 0) throw FileSystemError.FileNotFound(uri);
        return { type: file ? FileType.File : FileType.Directory, size: file?.length ?? 0, ctime: 0, mtime: 0 };
      },
      readDirectory: entriesOf,
      readFile(uri) {
        if (!files.has(uri.path)) throw FileSystemError.FileNotFound(uri);
        return files.get(uri.path)!;
      },
      writeFile(uri, content) {
        const type = files.has(uri.path) ? FileChangeType.Changed : FileChangeType.Created;
        files.set(uri.path, content);
        changes.fire([{ type, uri }]);
      },
      createDirectory: refuse,
      delete: refuse,
      rename: refuse,
    },
    { isCaseSensitive: true },
  );
}
