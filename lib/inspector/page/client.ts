// Requests to the process. Their addresses are relative, so each carries the page's token.
import type { Answer, Requests } from '../protocol';
import { Connection } from './connection';

export type Name = keyof Requests;
export type ParametersOf<Each extends Name> = Requests[Each][0];
export type ResultOf<Each extends Name> = Requests[Each][1];

/** Makes a request that changes something, and resolves once the page shows the change. */
export type Act = <Each extends Name>(name: Each, parameters: ParametersOf<Each>) => Promise<ResultOf<Each>>;

// A ping's failure shows as the connection's status.
export const connection = new Connection(() => void post('ping', {}).catch(() => {}));

export async function post<Each extends Name>(
  name: Each,
  parameters: ParametersOf<Each>,
  known?: string,
): Promise<Answer<ResultOf<Each>>> {
  const response = await connection.watch(
    fetch(`api/${name}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ ...parameters, known }),
    }),
  );
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Answer<ResultOf<Each>>;
}

export async function ask<Each extends Name>(name: Each, parameters: ParametersOf<Each>): Promise<ResultOf<Each>> {
  return (await post(name, parameters)).result as ResultOf<Each>;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
