/** Runs journeys in slices, so that requests are heard meanwhile, and tells the client where each one ends. */
import { ContinuedEvent, Event, ExitedEvent, OutputEvent, TerminatedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Place } from '../../language/place';
import { exceptionAt } from '../breakpoints/exceptions';
import { MOVED_EVENT, type Moved } from '../protocol';
import { SCENARIO, actorAt } from '../runtime/actors';
import type { Journey, Stop, Traveller } from '../runtime/traveller';
import { endingOf } from '../views/ending';
import { threadsAt } from '../views/threads';
import type { Client } from './client';

const SLICE_MILLISECONDS = 15;

export class RunControl {
  /** Changes each time that the run goes on. Frames and variables are good only while it stays the same. */
  epoch = 0;
  private current: Traveller | undefined;
  private journey: Journey | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly client: Client,
    private readonly send: (event: DebugProtocol.Event) => void,
  ) {}

  get isLaunched(): boolean {
    return this.current !== undefined;
  }

  get traveller(): Traveller {
    if (!this.current) throw new Error('No scenario is being debugged.');
    return this.current;
  }

  /** The traveller, for a request that will move it. */
  get stopped(): Traveller {
    if (this.journey) throw new Error('The scenario is running. Pause it first.');
    return this.traveller;
  }

  get moved(): Moved {
    return { event: this.traveller.now.id, ordering: this.traveller.history.ordering };
  }

  /** Drops the run, and takes up another if there is one. */
  reset(traveller?: Traveller): void {
    this.halt();
    this.epoch++;
    this.current = traveller;
  }

  /** It sets out with `proceed`, once the request has been answered. */
  begin(journey: Journey): void {
    this.epoch++;
    this.journey = journey;
  }

  /** For a journey that the client does not expect from its request. */
  beginUnasked(journey: Journey): void {
    this.send(new ContinuedEvent(SCENARIO, true));
    this.begin(journey);
  }

  pause(): void {
    if (!this.journey) return;
    this.halt();
    this.journey = this.traveller.stay({ reason: 'pause' });
  }

  terminate(): void {
    this.reset();
    this.send(new TerminatedEvent());
  }

  proceed(): void {
    if (!this.journey || this.timer !== undefined) return;
    try {
      const result = this.runSlice(this.journey);
      if (result.done) this.arrive(result.value);
      else this.timer = setTimeout(() => this.resume(), 0);
    } catch (error) {
      this.print(`The run cannot go on: ${(error as Error).message}`, 'stderr');
      this.terminate();
    }
  }

  print(text: string, category: 'console' | 'stdout' | 'stderr', place?: Place): void {
    const event = new OutputEvent(`${text}\n`, category);
    if (place) Object.assign(event.body, this.client.positionOf(place));
    this.send(event);
  }

  private resume(): void {
    this.timer = undefined;
    this.proceed();
  }

  private runSlice(journey: Journey): ReturnType<Journey['next']> {
    const deadline = Date.now() + SLICE_MILLISECONDS;
    let result = journey.next();
    while (!result.done && Date.now() < deadline) result = journey.next();
    return result;
  }

  private halt(): void {
    clearTimeout(this.timer);
    this.timer = this.journey = undefined;
  }

  private arrive(stop: Stop | undefined): void {
    this.halt();
    if (stop) return this.announce(stop);
    const { text, exitCode } = endingOf(this.traveller.history);
    this.print(text, 'console');
    this.send(new ExitedEvent(exitCode));
    this.terminate();
  }

  private announce({ reason, description, breakpoints, actor }: Stop): void {
    const { now } = this.traveller;
    const exception = reason === 'exception' ? exceptionAt(now.event, now.trace) : undefined;
    const body: DebugProtocol.StoppedEvent['body'] = {
      reason,
      description: description ?? (exception && `Paused on ${exception.id}`),
      text: exception?.message ?? now.event.text,
      threadId: actor !== undefined && threadsAt(now).some(({ id }) => id === actor) ? actor : actorAt(now),
      allThreadsStopped: true,
      hitBreakpointIds: breakpoints,
    };
    this.send(new Event('stopped', body));
    this.send(new Event(MOVED_EVENT, this.moved));
  }
}
