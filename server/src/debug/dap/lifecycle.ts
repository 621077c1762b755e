/** Starting, restarting and ending a run. */
import { BreakpointEvent, InitializedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { figure } from '../../language/phrases';
import { traceToText } from '../../trace/text';
import { FILTERS, exceptionAt } from '../breakpoints/exceptions';
import { loadLaunch } from '../load';
import type { LaunchArguments } from '../protocol';
import type { History } from '../runtime/history';
import { Traveller, type Journey, type Lookout } from '../runtime/traveller';
import { describeBreakpoint } from './breakpoints';
import type { Handlers, Parts } from './handlers';

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsStepBack: true,
  supportsSingleThreadExecutionRequests: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsBreakpointLocationsRequest: true,
  supportsExceptionInfoRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsEvaluateForHovers: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: ['.', '!', '(', ' '],
  exceptionBreakpointFilters: Object.entries(FILTERS).map(([filter, { matches, ...rest }]) => ({ filter, ...rest })),
};

/** A console is no place for more of a trace than this. */
const MOST_ROWS_PRINTED = 2_000;

export function lifecycleHandlers({ host, client, control, breakpoints, send }: Parts): Handlers {
  let launched: LaunchArguments | undefined;
  let isConfigured = false;

  /** A launch that fails leaves the run before it as it was. */
  async function launch(args: LaunchArguments): Promise<void> {
    const history = await loadLaunch(host, args);
    launched = args;
    control.reset(new Traveller(history, args.noDebug ? { stopAt: () => undefined } : lookoutOn(history)));
    for (const entry of breakpoints.bindTo(history, args.stopOnFinding ?? Boolean(args.schedule))) {
      send(new BreakpointEvent('changed', describeBreakpoint(client, entry)));
    }
    if (isConfigured || args.noDebug) control.begin(firstJourney(control.traveller, args));
  }

  function lookoutOn({ trace }: History): Lookout {
    return {
      stopAt(event, direction) {
        if (event.kind === 'finding' && direction === 'forward') {
          const { id, message } = exceptionAt(event, trace)!;
          control.print(`${trace.findings[event.finding].severity} ${id}: ${message}`, 'stderr', event.place);
        }
        return breakpoints.stopAt(event, direction);
      },
    };
  }

  function firstJourney(traveller: Traveller, { noDebug, stopAtEvent, stopOnEntry }: LaunchArguments): Journey {
    if (noDebug) return runAndPrint(traveller);
    if (stopAtEvent !== undefined) return traveller.jump(stopAtEvent);
    return stopOnEntry ? traveller.stay({ reason: 'entry' }) : traveller.run();
  }

  function* runAndPrint(traveller: Traveller): Journey {
    yield* traveller.run();
    const rows = traceToText(traveller.history.complete()).trimEnd().split('\n');
    const extra = rows.length - MOST_ROWS_PRINTED;
    if (extra > 0)
      rows.splice(MOST_ROWS_PRINTED / 2, extra, `… ${figure(extra)} rows; "usbpower run" prints them all …`);
    control.print(rows.join('\n'), 'stdout');
    return undefined;
  }

  return {
    initialize(args: DebugProtocol.InitializeRequestArguments) {
      client.initialize(args);
      send(new InitializedEvent());
      return CAPABILITIES;
    },
    launch,
    configurationDone() {
      if (launched && !launched.noDebug && !isConfigured) control.begin(firstJourney(control.traveller, launched));
      isConfigured = true;
    },
    async restart(args: { arguments?: LaunchArguments }) {
      if (!launched) throw new Error('Nothing has been launched.');
      await launch(args.arguments ?? launched);
    },
    terminate: () => control.terminate(),
    disconnect: () => control.reset(),
  };
}
