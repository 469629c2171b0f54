// objc-runtime/testing/setup, as Vitest loads it. Vitest cannot be required, so this one file is an ES module.
import { createRequire } from 'node:module';
import type * as Setup from './runner.js';

const { noRunnerError, setUpRunner } = createRequire(import.meta.url)('./runner.js') as typeof Setup;

if (process.env.VITEST === undefined) throw noRunnerError();
// As a mere string, so that building the package needs none of Vitest's types.
setUpRunner((await import('vitest' as string)) as Setup.Runner);
