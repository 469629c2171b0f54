import { requirePatterns } from '../hooks/trace-methods';

/** By the rules that `trace` has for its patterns. With no glob, everything matches. */
export function matcher(glob: string | undefined): (name: string) => boolean {
  const [pattern] = requirePatterns(glob, 'the command') ?? [];
  return (name) => pattern?.matches(name) ?? true;
}
