/** The colours that VS Code hands a webview, for those that the page uses. */
const NAMES = [
  'editor-background',
  'editor-foreground',
  'descriptionForeground',
  'focusBorder',
  'textLink-foreground',
  'charts-blue',
  'charts-green',
  'charts-purple',
  'charts-red',
  'charts-yellow',
  'contrastBorder',
];

const COLOURS = {
  light: '#ffffff #3b3b3b #717171 #005fb8 #005fb8 #1a85ff #388a34 #652d90 #e51400 #bf8803',
  dark: '#1f1f1f #cccccc #9d9d9d #0078d4 #4daafc #3794ff #89d185 #b180d7 #f14c4c #cca700',
  contrast: '#000000 #ffffff #b3b3b3 #f38518 #21a6ff #3794ff #89d185 #b180d7 #f48771 #ffd370 #6fc3df',
};

export type Theme = keyof typeof COLOURS;

export function themeStyle(theme: Theme) {
  const colours = COLOURS[theme].split(' ').map((colour, index) => `--vscode-${NAMES[index]}: ${colour};`);
  return `${colours.join('')} --vscode-font-family: system-ui, sans-serif;`;
}
