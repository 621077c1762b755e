/** The command line's bundles, all for Node. Each becomes `dist/NAME.js`. */
export const CLI_BUNDLES = {
  cli: { entry: 'server/src/cli/main.ts' },
};
