import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Entry } from '../breakpoints/breakpoint-set';
import { FILTERS } from '../breakpoints/exceptions';
import type { Coordinates } from './coordinates';
import type { Handlers, Parts } from './handlers';

export function breakpointHandlers({ coordinates, breakpoints }: Parts): Handlers {
  const answer = (entries: Entry[]): object => ({
    breakpoints: entries.map(each => describeBreakpoint(coordinates, each)),
  });
  return {
    setBreakpoints({ source, breakpoints: asked = [] }: DebugProtocol.SetBreakpointsArguments) {
      const file = coordinates.fileOf(source);
      const wishes = asked.map(({ line, column, ...options }) => ({
        ...options,
        file,
        line: coordinates.readLine(line),
        column: column === undefined ? undefined : coordinates.readColumn(column),
      }));
      return answer(breakpoints.replace(file, wishes));
    },
    setFunctionBreakpoints: (args: DebugProtocol.SetFunctionBreakpointsArguments) =>
      answer(breakpoints.replace('function', args.breakpoints)),
    setDataBreakpoints: (args: DebugProtocol.SetDataBreakpointsArguments) =>
      answer(breakpoints.replace('data', args.breakpoints)),
    setExceptionBreakpoints({ filters }: DebugProtocol.SetExceptionBreakpointsArguments) {
      breakpoints.filters = filters.filter(filter => Object.hasOwn(FILTERS, filter));
      const describe = (filter: string): DebugProtocol.Breakpoint =>
        Object.hasOwn(FILTERS, filter)
          ? { verified: true }
          : { verified: false, message: `There is no filter "${filter}".` };
      return { breakpoints: filters.map(describe) };
    },
    breakpointLocations({ source, line, endLine = line }: DebugProtocol.BreakpointLocationsArguments) {
      const positions = breakpoints.placesIn(coordinates.fileOf(source)).map(place => coordinates.positionOf(place));
      const within = positions.filter(position => line <= position.line && position.line <= endLine);
      return { breakpoints: within.map(({ source, ...position }) => position) };
    },
  };
}

export function describeBreakpoint(
  coordinates: Coordinates,
  { id, wish, bound, problem }: Entry,
): DebugProtocol.Breakpoint {
  if (problem !== undefined) return { id, verified: false, reason: 'failed', message: problem };
  if (!bound) return { id, verified: false, reason: 'pending', message: 'The file has not been read yet.' };
  const { place } = bound.trigger;
  if (!place) return { id, verified: true };
  const { line, column } = coordinates.positionOf(place);
  return { id, verified: true, line, column: 'column' in wish && wish.column !== undefined ? column : undefined };
}
