/** What this server offers beyond the Language Server Protocol. Every `Place` in a result has a URI as its `file`. */
import type { ScenarioResult } from '../explorer/results';
import type { Place } from '../language/place';
import type { Trace } from '../trace/events';

export interface ScenarioSummary {
  title: string;
  place: Place;
}

/** A request about a file that cannot be read or run fails with a message for the user. */
export interface Requests {
  'usbpower/scenarios': {
    params: { uri: string };
    result: ScenarioSummary[];
  };
  /** One ordering: the plain one, or the one that `schedule` names. */
  'usbpower/run': {
    params: { uri: string; scenario: string; schedule?: string };
    result: { trace: Trace; text: string };
  };
  /** Every ordering of one scenario, or of all. It can be cancelled. */
  'usbpower/check': {
    params: { uri: string; scenario?: string };
    result: ScenarioResult[];
  };
}

export type Method = keyof Requests;
export type Params<M extends Method> = Requests[M]['params'];
export type Result<M extends Method> = Requests[M]['result'];
