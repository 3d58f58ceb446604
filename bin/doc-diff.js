#!/usr/bin/env node
import { mainOfCommand } from '../dist/src/cli/main.js';

await mainOfCommand('doc-diff', 'diff', process.argv.slice(2));
