import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  CancellationToken,
  createMessageConnection,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { root } from '../../scripts/lib/processes.mjs';
import type { Method, Params, Result } from '../../server/src/lsp/protocol';
import { eventually } from './eventually';

/** Call it inside a `describe`: each test gets a server of its own. */
export function useLanguageServer(): () => LanguageServer {
  let server: LanguageServer;
  beforeEach(async () => {
    server = new LanguageServer();
    await server.connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
    await server.connection.sendNotification('initialized', {});
  });
  afterEach(() => server.stop());
  return () => server;
}

/** The built server, in its own process, with a temporary folder of files that are known by their names. */
export class LanguageServer {
  private readonly folder = mkdtempSync(join(tmpdir(), 'usbpower lsp-'));
  private readonly process = spawn(process.execPath, [join(root, 'dist', 'server.js'), '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  private readonly ended = once(this.process, 'exit');
  private readonly versions = new Map<string, number>();
  readonly connection = createMessageConnection(this.process.stdout, this.process.stdin);
  /** All that was published, in order. */
  readonly published: PublishDiagnosticsParams[] = [];

  constructor() {
    this.connection.onNotification('textDocument/publishDiagnostics', params => void this.published.push(params));
    this.connection.listen();
  }

  uri(name: string): string {
    return pathToFileURL(join(this.folder, name)).href;
  }

  /** Writes a file to disk, and tells the server as an editor's watcher would. */
  async save(name: string, text: string) {
    writeFileSync(join(this.folder, name), text);
    const changes = [{ uri: this.uri(name), type: 2 }];
    await this.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  }

  /** Opens a document with this text, or replaces the text of one that is open. */
  async type(name: string, text: string) {
    const textDocument = { uri: this.uri(name), version: (this.versions.get(name) ?? 0) + 1 };
    this.versions.set(name, textDocument.version);
    await (textDocument.version === 1
      ? this.connection.sendNotification('textDocument/didOpen', {
          textDocument: { ...textDocument, languageId: 'usbpower', text },
        })
      : this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] }));
  }

  async close(name: string) {
    this.versions.delete(name);
    await this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  request<M extends Method>(method: M, params: Params<M>, token = CancellationToken.None): Promise<Result<M>> {
    return this.connection.sendRequest(method, params, token);
  }

  /** Waits until the file's present text has diagnostics of just these rules, and returns them. */
  expectRules(name: string, rules: string[]): Promise<Diagnostic[]> {
    return eventually(() => {
      const latest = this.published.findLast(({ uri }) => uri === this.uri(name));
      assert.ok(latest, `nothing was published for ${name}`);
      assert.equal(latest.version, this.versions.get(name));
      assert.deepEqual(latest.diagnostics.map(({ code }) => code).sort(), rules.toSorted());
      return latest.diagnostics;
    });
  }

  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    await this.ended;
    this.connection.dispose();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
