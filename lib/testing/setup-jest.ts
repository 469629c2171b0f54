// objc-runtime/testing/setup, as Jest loads it.
import { isInTestFile } from '../support/test-runners';
import { noRunnerError, type Runner, setUpRunner } from './runner';

if (!isInTestFile() || process.env.JEST_WORKER_ID === undefined) throw noRunnerError();
// Jest provides this module itself, also where it sets no globals.
setUpRunner(require('@jest/globals') as Runner);
