import { reflect } from '../reflect';
import { print } from './terminal';

export function run(cls: string): void {
  print([reflect.header(cls).trimEnd()]);
}
