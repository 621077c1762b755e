import type { DebugProtocol } from '@vscode/debugprotocol';
import type { BreakpointSet } from '../breakpoints/breakpoint-set';
import type { DebugHost } from '../load';
import type { Coordinates } from './coordinates';
import type { RunControl } from './run-control';

/** By command. Each takes a request's arguments and gives its body, or throws an error in words for users. */
export type Handlers = Record<string, (args: never) => unknown>;

/** What the handlers of one session share. */
export interface Parts {
  host: DebugHost;
  coordinates: Coordinates;
  control: RunControl;
  breakpoints: BreakpointSet;
  /** An event that is sent during a request follows its response. */
  send(event: DebugProtocol.Event): void;
}
