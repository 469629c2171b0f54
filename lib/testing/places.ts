// Which line of the user's program is running.
import path from 'node:path';
import { ownFolder } from '../support/own-folder';

const DEEPEST_FRAME = 50;

/** A source map turns the one into the other. */
const OWN_FOLDERS = ['dist', 'lib'].map((folder) => path.join(ownFolder(), '..', folder, path.sep));

const isUsers = (file: string): boolean =>
  !file.startsWith('node:') && !OWN_FOLDERS.some((own) => file.startsWith(own));

/** As text at once, since an Error holds the receivers of its frames until its stack is read. */
function readStack(prepare: typeof Error.prepareStackTrace): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Object.assign(Error, { prepareStackTrace: prepare, stackTraceLimit: DEEPEST_FRAME });
    return new Error().stack ?? '';
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** Where the user's innermost frame is in the code that V8 runs, which may be a compiler's output. */
function compiledPlace(_: Error, frames: NodeJS.CallSite[]): string {
  const frame = frames.find((each) => isUsers(each.getFileName() ?? 'node:'));
  return frame ? `${frame.getFileName()}:${frame.getLineNumber()}:${frame.getColumnNumber()}` : '';
}

/** The same place as a stack shows it, after any source map. */
function shownPlace(): string | undefined {
  return readStack(Error.prepareStackTrace)
    .split('\n')
    .flatMap((line) => /^\s*at (?:async )?(?:.*? \()?(.+:\d+:\d+)\)?$/.exec(line)?.[1] ?? [])
    .find(isUsers);
}

/** Applying source maps to a stack is slow, so this does it once for each line. */
export class Places {
  /** Where this was made. It stands for the times when no line of the user's is running. */
  readonly start = shownPlace() ?? 'an unknown place';
  private readonly shown = new Map<string, string>([['', this.start]]);

  here(): string {
    const key = readStack(compiledPlace);
    let place = this.shown.get(key);
    if (place === undefined) this.shown.set(key, (place = shownPlace() ?? this.start));
    return place;
  }
}
