/**
 * For the Node process of the server. With the usual young generation, each analysis of a long file is copied by the
 * garbage collector while it is being built, which takes longer than building it.
 */
export const SERVER_NODE_OPTIONS = [
  '--min-semi-space-size=32',
  '--max-semi-space-size=32',
  '--no-allocation-site-pretenuring',
];
