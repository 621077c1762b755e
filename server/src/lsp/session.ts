import type { Connection, InitializeParams } from 'vscode-languageserver';
import { BUILT_IN_PREFIX } from '../language/place';
import { LanguageService, type Problem, problemsToShow } from '../service';
import { ClientLink } from './client-link';
import { LiveChecker } from './live-checker';
import type { Platform } from './platform';
import { Project } from './project';
import { Publisher } from './publisher';
import { SavedFiles } from './saved-files';
import { LiveSearch } from './search/live-search';
import { Searcher } from './search/searcher';
import { Throttle } from './throttle';
import { Workspace } from './workspace';

/** VS Code asks for lenses only after a pause in the refreshes, so a stream of verdicts would keep them all waiting. */
const LENS_REFRESH_MILLISECONDS = 750;

/** The parts of a server that has met its client. */
export class Session {
  readonly client: ClientLink;
  readonly service: LanguageService;
  readonly workspace: Workspace;
  readonly project: Project;
  readonly searcher: Searcher;
  readonly checker: LiveChecker;
  private readonly publisher = new Publisher(uris => void this.publish(uris));
  private readonly lensRefresh = new Throttle(LENS_REFRESH_MILLISECONDS, () => this.client.refreshLenses());

  constructor(
    private readonly connection: Connection,
    platform: Platform,
    params: InitializeParams,
  ) {
    this.client = new ClientLink(connection, params);
    this.service = new LanguageService(this.client.abilities);
    const files = new SavedFiles(platform.disk, this.client.extras.files ? connection : undefined);
    this.workspace = new Workspace(files);
    this.project = new Project(this.workspace, files, this.client.folders);
    this.searcher = new Searcher(platform);
    this.checker = new LiveChecker(this.workspace, new LiveSearch(this.searcher), () => this.client.settings, {
      onChange: (uris, cause) => (cause === 'edit' ? this.publisher.now(uris) : this.publisher.soon(uris)),
    });
  }

  /** What is underlined in a file's present text. */
  async problemsIn(uri: string): Promise<Problem[]> {
    await this.checker.caughtUp();
    const settings = await this.client.settings;
    return problemsToShow(this.checker.problemsIn(uri), settings);
  }

  dispose(): void {
    this.checker.dispose();
    this.publisher.dispose();
    this.lensRefresh.dispose();
    this.searcher.dispose();
  }

  private async publish(uris: string[]): Promise<void> {
    const settings = await this.client.settings;
    for (const uri of uris.filter(uri => !uri.startsWith(BUILT_IN_PREFIX))) {
      const document = this.workspace.document(uri);
      const diagnostics = this.service.diagnostics(problemsToShow(this.checker.problemsIn(uri), settings));
      void this.connection.sendDiagnostics({ uri: document?.uri ?? uri, version: document?.version, diagnostics });
    }
    this.lensRefresh.request();
  }
}
