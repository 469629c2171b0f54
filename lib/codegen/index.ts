import { quote } from '../support/errors';
import { moduleFiles } from './module-files';
import type { ModulePlan } from './module-plan';
import { writeModules } from './output';

export { planFromHeaders } from './read-headers';

const LONGEST_NAME = 100;

/** Writes each module into a folder of its name, and returns the folders. */
export function writePlans(plans: ModulePlan[], out: string): string[] {
  for (const { name } of plans) {
    if (!/^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_ +.-]*$/u.test(name) || name.length > LONGEST_NAME) {
      throw new Error(`${quote(name)} cannot name a module. Choose a name with --name.`);
    }
  }
  return writeModules(out, plans.map(moduleFiles));
}
