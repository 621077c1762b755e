/** What the timeline's page and the panel that hosts it say to each other. */
import type { Place } from '../../server/src/language/place';
import type { Trace } from '../../server/src/trace/events';

export type MessageToPage = { type: 'show'; trace: Trace };

/** The page says `ready` each time it loads, since a message sent before then is lost. */
export type MessageFromPage = { type: 'ready' } | { type: 'reveal'; place: Place };
