import * as vscode from 'vscode';
import type { Requests } from '../../../server/src/debug/protocol';
import { DEBUG_TYPE } from './configurations';

export function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === DEBUG_TYPE ? session : undefined;
}

export function requireSession(): vscode.DebugSession {
  const session = activeSession();
  if (!session) throw new Error('Start debugging a scenario first.');
  return session;
}

/** The adapter's own requests, with their types. */
export function ask<Command extends keyof Requests>(
  session: vscode.DebugSession,
  command: Command,
  args: Requests[Command]['arguments'],
): Thenable<Requests[Command]['body']> {
  return session.customRequest(command, args);
}
