// `objc-runtime find`: from a name in Apple's documentation to the module that has it.
import { findDeclaration } from '../codegen/find-declaration';
import { withClang } from '../codegen/read-headers';
import { quote } from '../support/errors';
import { print, printable } from './terminal';

export async function run(name: string, { clang }: { clang?: string }): Promise<void> {
  if (!/^[A-Za-z_]\w*$/.test(name))
    throw new Error(
      `${quote(name)} is not the name of a class, a function or a constant. For a method, give its class.`,
    );
  const found = await withClang(clang, [], (compiler) => findDeclaration(compiler, name));
  if (!found)
    throw new Error(
      `No header declares ${name}. In Apple's documentation, switch the language to Objective-C for its name there.`,
    );
  const { header, framework } = found;
  const command = framework ? `init ${framework}` : `generate ${header} --out frameworks`;
  print(
    [
      `${name} is declared in <${header}>${framework ? `, of ${framework}` : ''}. To use it, run:`,
      `  npx objc-runtime ${command}`,
    ].map(printable),
  );
}
