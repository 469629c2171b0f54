import { join } from 'node:path';
import { quote } from '../support/errors';
import { LEFT_OUT_FILE, leftOutSummary } from './left-out';
import { moduleFiles } from './module-files';
import type { ModulePlan } from './module-plan';
import { writeModules } from './output';

export { planFrameworks, planFromHeaders } from './read-headers';

const LONGEST_NAME = 100;

/** Writes each module into a folder of its name, reports what it left out, and returns the folders. */
export function writePlans(plans: ModulePlan[], out: string, report: (line: string) => void): string[] {
  for (const { name } of plans) {
    if (!/^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_ +.-]*$/u.test(name) || name.length > LONGEST_NAME) {
      throw new Error(`${quote(name)} cannot name a module. Choose a name with --name.`);
    }
  }
  const modules = plans.map(moduleFiles);
  const folders = writeModules(out, modules);
  for (const { name, leftOut } of modules.filter((each) => each.leftOut.length > 0)) {
    report(`Left out of ${name}, and listed in ${join(out, name, LEFT_OUT_FILE)}:`);
    for (const line of leftOutSummary(leftOut)) report(line);
  }
  return folders;
}
