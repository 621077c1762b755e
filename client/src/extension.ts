import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { registerCommands } from './commands/register';
import { registerDebugger } from './debug/register';
import { Server } from './server';

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const watcher = vscode.workspace.createFileSystemWatcher('**/*.usbpower');
  const client = new LanguageClient(
    'usbpower',
    'USB Power Language Server',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    { documentSelector: [{ language: 'usbpower' }], synchronize: { fileEvents: watcher } },
  );
  context.subscriptions.push(watcher, client);
  registerCommands(context, new Server(client));
  registerDebugger(context);
  await client.start();
}
