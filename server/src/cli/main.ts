#!/usr/bin/env node
/** Loads as little as the call needs: most files take less time to check than Node takes to start. */
import { join } from 'node:path';
import { loadWithCodeCache } from './code-cache';

const args = process.argv.slice(2);
const bundle = args[0] === 'check' ? 'cli-check.js' : 'cli-commands.js';
void loadWithCodeCache<typeof import('./bundles/commands')>(join(__dirname, bundle)).exports.main(args);
