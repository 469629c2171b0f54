// Tests a compiled Objective-C library from Jest. Run: npm start -- jest-suite
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { getClass, load } from 'objc-runtime';
import { createMock, findLeaks, freezeTime, spyOn, stub } from 'objc-runtime/testing';
import { compileLibrary } from '../../scripts/objc-library';

// In a project of your own, this is the path of the framework or library that its build makes.
load(compileLibrary({ name: 'trial', sources: [path.join(__dirname, 'Trial.m')] }));

const Trial = getClass('Trial');
const LicenseServer = getClass('LicenseServer');
const DAY = 24 * 60 * 60 * 1000;

const startTrial = (server = LicenseServer.new()) => Trial.alloc().initWithEmail_server_('ada@example.com', server);

test('the trial counts down by whole days', () => {
  const clock = freezeTime('2030-01-01T09:00:00Z');
  const trial = startTrial();
  clock.advance(DAY - 1);
  expect(trial.daysLeft()).toBe(30);
  clock.advance(1);
  expect(trial.daysLeft()).toBe(29);
});

test('each launch is reported', () => {
  const clock = freezeTime('2030-01-01T09:00:00Z');
  const report = spyOn(LicenseServer, 'report:daysLeft:');
  const trial = startTrial();
  trial.mayLaunch();
  clock.advance(10 * DAY);
  trial.mayLaunch();
  expect(report.calls).toEqual([
    ['launch', 30],
    ['launch', 20],
  ]);
});

test('after the trial, the server decides', () => {
  stub(Trial, '+lengthInDays', 0);
  const server = createMock(LicenseServer);
  const hasLicense = stub(server, 'hasLicense:', true).mockReturnValueOnce(false);
  const trial = startTrial(server);
  expect(trial.mayLaunch()).toBe(false);
  expect(trial.mayLaunch()).toBe(true);
  expect(hasLicense).toHaveBeenCalledWith('ada@example.com');
});

test("after the trial, a server's exception reaches the caller", () => {
  stub(Trial, '+lengthInDays', 0);
  expect(() => startTrial().mayLaunch()).toThrow('cannot be reached');
});

test('a trial frees the server that it makes', async () => {
  const launch = () => Trial.alloc().initWithEmail_('ada@example.com').mayLaunch();
  expect(await findLeaks(launch, { classes: [Trial, LicenseServer] })).toEqual([]);
});
