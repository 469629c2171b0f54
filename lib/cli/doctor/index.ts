// `doctor`: tries what only this machine can prove. This process never loads the addon, so it outlives any crash.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import { findBinary } from '../../load-addon';
import { print, printable, printJson, styled } from '../terminal';
import { type CheckName, CHECKS } from './checks';
import type { Answer } from './child';

const SECONDS_PER_CHECK = 30;

interface Result {
  readonly name: string;
  readonly title: string;
  readonly passed: boolean;
  readonly error?: string;
  readonly remedy?: string;
}

function askChild(...args: CheckName[]): Answer {
  const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, [require.resolve('./child'), ...args], {
    encoding: 'utf8',
    timeout: SECONDS_PER_CHECK * 1000,
    killSignal: 'SIGKILL',
  });
  if (error !== undefined) {
    const timedOut = (error as NodeJS.ErrnoException).code === 'ETIMEDOUT';
    return { error: timedOut ? `It did not finish in ${SECONDS_PER_CHECK} s` : error.message };
  }
  const lastLine = /^\{.*\}\n$(?![^])/m.exec(stdout)?.[0];
  if (status === 0 && lastLine !== undefined) return JSON.parse(lastLine) as Answer;
  const ending = status === 0 ? 'before the check did' : `with ${signal ?? `exit code ${status}`}`;
  return { error: [`The process ended ${ending}`, ...stderr.trim().split('\n').slice(0, 10)].join('\n').trim() };
}

function runCheck(name: CheckName): Result {
  const { title, remedy } = CHECKS[name];
  const { error } = askChild(name);
  return error === undefined ? { name, title, passed: true } : { name, title, passed: false, error, remedy };
}

function linesFor({ title, passed, error, remedy }: Result): string[] {
  const details = [...(error?.trimEnd().split('\n') ?? []), ...(remedy ? [`Remedy: ${remedy}`] : [])];
  return [
    `${passed ? styled('green', 'pass') : styled('red', 'FAIL')}  ${title}`,
    ...details.map((line) => `      ${printable(line)}`.trimEnd()),
  ];
}

function binaryPath(): string | null {
  try {
    return findBinary();
  } catch {
    // The child's error says why, and what to run.
    return null;
  }
}

export function run({ json = false }: { json?: boolean }): void {
  const show = (lines: string[]): void => print(json ? [] : lines);
  const { installation, error } = askChild();
  const facts = {
    version: (require('../../../package.json') as { version: string }).version,
    platform: `${process.platform}-${process.arch} ${os.release()}`,
    node: process.versions.node,
    runtime: installation?.runtime ?? null,
    foundation: installation?.foundation ?? null,
    binary: binaryPath(),
  };
  show([...Object.entries(facts).map(([name, value]) => `${name.padEnd(12)}${printable(value ?? 'none')}`), '']);

  const loading: Result = { name: 'addon', title: 'the addon loads', passed: error === undefined, error };
  const checks = [loading];
  show(linesFor(loading));
  for (const name of loading.passed ? (Object.keys(CHECKS) as CheckName[]) : []) {
    const result = runCheck(name);
    checks.push(result);
    show(linesFor(result));
  }

  const failures = checks.filter(({ passed }) => !passed).length;
  if (json) printJson({ ...facts, checks });
  show(['', failures === 0 ? `All ${checks.length} checks passed.` : `${failures} of ${checks.length} checks failed.`]);
  if (failures > 0) process.exitCode = 1;
}
