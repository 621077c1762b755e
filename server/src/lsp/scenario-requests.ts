import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { preventsRunning } from '../engine';
import type { Program } from '../language/program';
import type { Method, Params, Result } from './protocol';
import type { Job, Outputs } from './search/messages';
import type { Searcher } from './search/searcher';
import { type Analysis, canonicalUri, fileName } from './sources';
import type { Workspace } from './workspace';

/** Answers the requests of `protocol.ts`. */
export function serveScenarioRequests(connection: Connection, workspace: Workspace, searcher: Searcher): void {
  function on<M extends Method>(
    method: M,
    answer: (analysis: Analysis, params: Params<M>, token: CancellationToken) => Promise<Result<M>>,
  ): void {
    connection.onRequest(method, async (params: Params<M>, token: CancellationToken) => {
      try {
        return await answer(runnable(workspace.analysis(canonicalUri(params.uri))), params, token);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        throw new ResponseError(LSPErrorCodes.RequestFailed, (error as Error).message);
      }
    });
  }

  async function outputsOf<J extends Job>(job: J, token: CancellationToken): Promise<Outputs[J['kind']][]> {
    const outputs: Outputs[J['kind']][] = [];
    await searcher.perform(job, token, output => outputs.push(output));
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    return outputs;
  }

  on('usbpower/scenarios', async ({ program }) => program.scenarios.map(({ title, place }) => ({ title, place })));

  on('usbpower/run', async ({ program, sources }, { scenario, schedule }, token) => {
    const [run] = await outputsOf({ kind: 'run', sources, scenario: indexOf(program, scenario), schedule }, token);
    return run;
  });

  on('usbpower/check', ({ program, sources }, { scenario }, token) => {
    const scenarios = scenario === undefined ? [...program.scenarios.keys()] : [indexOf(program, scenario)];
    return outputsOf({ kind: 'check', sources, scenarios, options: {} }, token);
  });
}

function runnable(analysis: Analysis): Analysis {
  const error = analysis.diagnostics.find(preventsRunning);
  if (error) throw new Error(`${fileName(error.place.file)}, line ${error.place.line}: ${error.message}`);
  return analysis;
}

function indexOf(program: Program, title: string): number {
  const index = program.scenarios.findIndex(scenario => scenario.title === title);
  if (index < 0) throw new Error(`${fileName(program.file)} has no scenario "${title}".`);
  return index;
}
