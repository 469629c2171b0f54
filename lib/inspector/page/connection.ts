// Whether the program answers. Every request tells, and a ping fills any long silence.
import { useLayoutEffect, useState } from 'preact/hooks';

export type Status = 'Live' | 'Not answering' | 'Not connected';

export const ENDED = 'The program has ended, or has closed its inspector';

/** In milliseconds. */
const PATIENCE = 1000;
const LONGEST_SILENCE = 2000;
/** The server's answer when the main thread is blocked and JavaScript is not. */
const MAIN_THREAD_IS_BUSY = 503;

export class Connection {
  private latest: Status = 'Live';
  private overdue = 0;
  private pending = 0;
  private silence: number | undefined;
  private show: ((status: Status) => void) | undefined;

  constructor(private readonly ping: () => void) {}

  async watch(request: Promise<Response>): Promise<Response> {
    let isOverdue = false;
    const timer = setTimeout(() => {
      isOverdue = true;
      this.overdue++;
      this.report();
    }, PATIENCE);
    this.pending++;
    clearTimeout(this.silence);
    try {
      const response = await request;
      this.latest = response.status === MAIN_THREAD_IS_BUSY ? 'Not answering' : 'Live';
      return response;
    } catch {
      this.latest = 'Not connected';
      throw new Error(ENDED);
    } finally {
      clearTimeout(timer);
      this.overdue -= Number(isOverdue);
      if (--this.pending === 0) this.silence = setTimeout(() => document.hidden || this.ping(), LONGEST_SILENCE);
      this.report();
    }
  }

  listen(show: (status: Status) => void): void {
    this.show = show;
  }

  private report(): void {
    this.show?.(this.overdue > 0 && this.latest === 'Live' ? 'Not answering' : this.latest);
  }
}

export function useStatus(connection: Connection): Status {
  const [status, setStatus] = useState<Status>('Live');
  useLayoutEffect(() => connection.listen(setStatus), []);
  return status;
}
