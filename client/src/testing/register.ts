import * as vscode from 'vscode';
import type { Server } from '../server';
import type { DriverCoverage } from './coverage';
import { Discovery } from './discovery';
import { type Failure, orderingOf } from './report';
import { runTests } from './run';

/** The buttons on a failure, and the command that each stands for. */
const FAILURE_COMMANDS = {
  'usbpower.debugFailure': 'usbpower.debug',
  'usbpower.showFailure': 'usbpower.showTimeline',
};

/** Every scenario of the workspace, in Test Explorer. */
export function registerTests({ subscriptions }: vscode.ExtensionContext, server: Server): void {
  const { commands, TestRunProfileKind } = vscode;
  const controller = vscode.tests.createTestController('usbpower', 'USB Power');
  const discovery = new Discovery(controller, server);
  controller.resolveHandler = controller.refreshHandler = () => discovery.search();

  const run = async (request: vscode.TestRunRequest): Promise<void> => {
    await discovery.update();
    await runTests(controller, server, request);
  };
  controller.createRunProfile('Check All Orderings', TestRunProfileKind.Run, run, true);
  controller.createRunProfile('Debug', TestRunProfileKind.Debug, run, true);
  const coverage = controller.createRunProfile('Driver Coverage', TestRunProfileKind.Coverage, run, true);
  coverage.loadDetailedCoverage = async (_run, file) => (file as DriverCoverage).details();
  coverage.loadDetailedCoverageForTest = async (_run, file, scenario) => (file as DriverCoverage).details(scenario);

  subscriptions.push(
    controller,
    discovery,
    ...Object.entries(FAILURE_COMMANDS).map(([id, command]) =>
      commands.registerCommand(id, (failure: Failure) => commands.executeCommand(command, orderingOf(failure))),
    ),
  );
}
