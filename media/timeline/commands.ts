import { button, icon } from './dom';

/** Something to do, by its button or by a key. */
export interface Command {
  name: string;
  /** As `KeyboardEvent.key`, in lower case; the first is shown in the tooltip. */
  keys: string[];
  icon?: string;
  /** What its button says. */
  text?: string;
  run(): void;
  /** For one that switches something on. */
  isOn?(): boolean;
  applies?(): boolean;
}

const KEY_NAMES: Record<string, string> = { arrowleft: '←', arrowright: '→' };

/** Gives commands their buttons and their keys. */
export class Commands {
  private readonly all: Command[] = [];
  private readonly buttons = new Map<Command, HTMLButtonElement>();

  constructor(signal: AbortSignal) {
    window.addEventListener('keydown', event => this.press(event), { signal });
  }

  key(command: Command): void {
    this.all.push(command);
  }

  button(command: Command): HTMLElement {
    const { name, keys, text } = command;
    const title = `${name} (${KEY_NAMES[keys[0]] ?? keys[0].toUpperCase()})`;
    const content = [...(command.icon ? [icon(command.icon)] : []), ...(text ? [text] : [])];
    const made = button({ class: 'tool', title, 'aria-label': name }, () => command.run(), ...content);
    this.key(command);
    this.buttons.set(command, made);
    return made;
  }

  /** Brings each button into line with the state. */
  refresh(): void {
    for (const [{ isOn, applies }, made] of this.buttons) {
      if (isOn) made.setAttribute('aria-pressed', String(isOn()));
      made.hidden = applies?.() === false;
    }
  }

  private press(event: KeyboardEvent): void {
    const { target } = event;
    const isTyping =
      target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.type === 'search');
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTyping) return;
    const command = this.all.find(({ keys }) => keys.includes(event.key.toLowerCase()));
    if (!command || command.applies?.() === false) return;
    event.preventDefault();
    command.run();
  }
}
