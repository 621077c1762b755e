// npm run screenshots: takes the pictures in docs/images/, in a real VS Code with the packaged extension installed.
import { join } from 'node:path';
import { Editor } from '../test/support/editor';
import { caseText } from '../test/timeline/traces';
import { main, root } from './lib/processes.mjs';

const FILES = {
  // Without `violates`, the deadlock is an error.
  'race-lock-order.usbpower': caseText('race-lock-order.usbpower').replace(' violates deadlock', ''),
};

const VIEWPORT = { width: 1500, height: 800 };

const SETTINGS = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.fontSize': 13,
  'editor.stickyScroll.enabled': false,
  'editor.scrollBeyondLastLine': false,
  'editor.wordWrap': 'on',
  'window.commandCenter': false,
};

const image = (name: string) => join(root, 'docs', 'images', `${name}.png`);

async function photographPanel(editor: Editor, name: string) {
  await editor.page.mouse.move(0, 0);
  await editor.page.waitForTimeout(1000);
  await editor.page.locator('iframe.webview').screenshot({ path: image(name) });
}

async function race(editor: Editor) {
  const { page } = editor;
  await editor.openFile('race-lock-order.usbpower');
  await editor.runCommand('View: Close Primary Side Bar');
  await page.keyboard.press('ControlOrMeta+End');
  await editor.underlines('error').first().waitFor();
  await editor.expectText('.codelens-decoration', /deadlock/);
  await page.locator('.codelens-decoration a', { hasText: 'Timeline' }).last().click();
  await editor.webview().getByText('deadlock on dev').waitFor();
  await giveSource(editor, 470);
  await editor.webview().getByRole('button', { name: 'Fit' }).click();
  await editor.openFile('race-lock-order.usbpower');
  await page.keyboard.press('ControlOrMeta+End');
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  await page.locator('.part.editor').screenshot({ path: image('timeline') });

  await page.setViewportSize({ ...VIEWPORT, height: 1100 });
  await editor.webview().getByRole('button', { name: 'Show details' }).click();
  await editor.webview().getByRole('button', { name: 'Compare' }).click();
  await editor.webview().getByText('Passes').waitFor();
  await photographPanel(editor, 'compare');
  await page.setViewportSize(VIEWPORT);
}

async function wake(editor: Editor) {
  await editor.runCommand('Preferences: Toggle between Light/Dark Themes');
  await editor.openFile('keyboard.usbpower');
  await editor.runCommand('USB Power: Show Timeline');
  await editor.pick('a key press wakes the suspended keyboard');
  await editor.webview().getByRole('heading', { name: 'a key press wakes' }).waitFor();
  await giveSource(editor, 220);
  await editor.webview().getByRole('button', { name: 'Fit' }).click();
  await editor.webview().getByText('signals wake').first().click();
  await photographPanel(editor, 'wake-chain');
}

/** Drags the line between the source and the timeline. */
async function giveSource({ page }: Editor, width: number) {
  const source = (await page.locator('.editor-group-container').first().boundingBox())!;
  await page.mouse.move(source.x + source.width, source.y + 15);
  await page.mouse.down();
  await page.mouse.move(source.x + width, source.y + 15, { steps: 4 });
  await page.mouse.up();
}

main(async () => {
  const editor = await Editor.launch({ files: FILES, settings: SETTINGS, viewport: VIEWPORT });
  try {
    await race(editor);
    await wake(editor);
  } finally {
    await editor.close();
  }
});
