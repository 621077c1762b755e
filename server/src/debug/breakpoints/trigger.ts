import type { Standpoint } from '../../language/fragments';
import type { Place } from '../../language/place';
import type { TraceEvent } from '../../trace/events';
import type { History } from '../runtime/history';
import type { Stop } from '../runtime/traveller';

/** The events that a breakpoint is set on, before its condition and hit count have their say. */
export interface Trigger {
  reason: Stop['reason'];
  matches(event: TraceEvent, history: History): boolean;
  /** From where its condition may come to be read. */
  standpoints: Standpoint[];
  place?: Place;
}
