import * as vscode from 'vscode';
import type { Server } from './server';

const SCHEMES = ['usbpower-builtin', 'usbpower-rule'];

/** The built-in drivers and the rules' pages, as read-only documents. */
export function registerVirtualDocuments({ subscriptions }: vscode.ExtensionContext, server: Server): void {
  const provider: vscode.TextDocumentContentProvider = {
    provideTextDocumentContent: uri => server.request('usbpower/readVirtual', { uri: uri.toString() }),
  };
  subscriptions.push(...SCHEMES.map(scheme => vscode.workspace.registerTextDocumentContentProvider(scheme, provider)));
}
