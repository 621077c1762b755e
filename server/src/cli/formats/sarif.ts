/** SARIF 2.1.0, for code scanning services and SARIF viewers. */
import type { Log, ReportingDescriptor, Result } from 'sarif';
import { version } from '../../../../package.json';
import { isOneOf } from '../../language/names';
import type { RelatedPlace } from '../../language/place';
import { RULE_IDS } from '../../language/rule-ids';
import { RULES } from '../../rules/catalog';
import { ruleToMarkdown } from '../../rules/page';
import { EXIT, type ExitStatus } from '../exit-status';
import { replayCommand } from '../replay-command';
import {
  type FileReport,
  type ReportedDiagnostic,
  type ReportedFinding,
  shortfallsOf,
  untoldDiagnostics,
} from '../report';
import { codeFlowOf, locationOf, messageOf, workingFolder } from './sarif-places';
import { ORDERINGS, type ReportOptions } from './text';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

export function reportsToSarif(reports: FileReport[], status: ExitStatus, options: ReportOptions): string {
  const results = reports.flatMap(report => resultsOf(report, options));
  const ruleIds = [...new Set([...RULE_IDS, ...results.map(({ ruleId }) => ruleId!)])];
  const isComplete = reports.every(report => !report.isUnchecked && report.scenarios.every(each => !each.cutShort));
  const log: Log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'USB Power', version, semanticVersion: version, rules: ruleIds.map(describeRule) } },
        invocations: [{ executionSuccessful: isComplete && status !== EXIT.notUnderstood, exitCode: status }],
        originalUriBaseIds: workingFolder(),
        columnKind: 'utf16CodeUnits',
        results: results.map(result => ({ ...result, ruleIndex: ruleIds.indexOf(result.ruleId!) })),
      },
    ],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function describeRule(id: string): ReportingDescriptor {
  if (!isOneOf(RULE_IDS, id)) return { id };
  const rule = RULES[id];
  return {
    id,
    shortDescription: { text: rule.title },
    fullDescription: { text: rule.explanation },
    help: { text: rule.advice, markdown: ruleToMarkdown(rule) },
    helpUri: rule.source,
    defaultConfiguration: { level: rule.severity },
  };
}

function resultsOf(report: FileReport, options: ReportOptions): Result[] {
  return [
    ...untoldDiagnostics(report).map(diagnostic => resultOf(diagnostic)),
    ...report.scenarios.flatMap(scenario => [
      ...scenario.findings.map(finding => findingToResult(finding, scenario.name, report.path, options)),
      ...shortfallsOf(scenario).map(shortfall => resultOf(shortfall)),
    ]),
  ];
}

function findingToResult(finding: ReportedFinding, scenario: string, path: string, options: ReportOptions): Result {
  const { ordering = 'plain', race = [], schedule, device, trace } = finding;
  const replay = replayCommand(path, schedule, options.windows);
  return {
    ...resultOf(finding, race),
    message: messageOf(`${finding.message}\n\nScenario "${scenario}". ${ORDERINGS[ordering]} Replay: ${replay}`),
    codeFlows: trace && [codeFlowOf(trace, finding)],
    properties: { scenario, device, ordering, schedule },
  };
}

function resultOf(problem: ReportedDiagnostic, alsoRelated: RelatedPlace[] = []): Result {
  const { rule, severity, message, place, related = [], expected } = problem;
  return {
    ruleId: rule,
    level: severity,
    message: messageOf(message),
    locations: [locationOf(place)],
    relatedLocations: [...alsoRelated, ...related].map((note, id) => ({ id, ...locationOf(note.place, note.message) })),
    suppressions: expected ? [{ kind: 'inSource', justification: 'A scenario names this rule in "violates".' }] : [],
  };
}
