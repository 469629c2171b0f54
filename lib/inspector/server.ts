// The HTTP server: who may ask, and how much.
import { isUtf8 } from 'node:buffer';
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { performance } from 'node:perf_hooks';
import { messageOf } from '../kvc/errors';
import { isPlainObject } from '../support/checks';
import { Refusal } from './refusal';

const LOOPBACK = '127.0.0.1';
const MOST_BYTES = 1024 * 1024;
const MOST_CONNECTIONS = 128;
const TIMEOUTS = { headersTimeout: 10_000, requestTimeout: 10_000, keepAliveTimeout: 60_000 };

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

const FILE_TYPES = new Map([
  ['index.html', 'text/html'],
  ['main.js', 'text/javascript'],
  ['style.css', 'text/css'],
]);

type Answerer = (name: string, parameters: Record<string, unknown>) => unknown;

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/**
 * Gives the path after the token. The token is in the path, since a cookie would go to every port of this host. Checking
 * Host stops a site that points its own name at this machine.
 */
function admit({ headers: { host, origin }, url = '', socket }: IncomingMessage, token: string): string {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  if (host !== LOOPBACK + port && host !== `localhost${port}`)
    throw new Refusal(403, `The Host must be ${LOOPBACK}${port}`);
  if (origin !== undefined && origin !== `http://${host}`)
    throw new Refusal(403, 'Requests from another origin are refused');
  const [, given = '', rest = ''] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
  if (!timingSafeEqual(digest(given), digest(token)))
    throw new Refusal(403, "The token is missing or wrong. Open the inspector's whole address");
  return rest;
}

async function readParameters(request: IncomingMessage): Promise<Record<string, unknown>> {
  if (request.method !== 'POST') throw new Refusal(405, 'A request must be a POST');
  if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? ''))
    throw new Refusal(415, 'The Content-Type must be application/json');
  const checkSize = (bytes: number): void => {
    if (bytes > MOST_BYTES) throw new Refusal(413, 'The request is larger than the limit of 1 MB');
  };
  checkSize(Number(request.headers['content-length']));
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  let parameters: unknown;
  try {
    const body = Buffer.concat(chunks);
    if (!isUtf8(body)) throw new TypeError('it has invalid bytes');
    parameters = JSON.parse(body.toString());
  } catch (error) {
    throw new Refusal(400, `The request is not JSON in UTF-8: ${messageOf(error)}`);
  }
  if (!isPlainObject(parameters)) throw new Refusal(400, 'The request must be a JSON object');
  return parameters;
}

/** The text of an `Answer`. */
function measured(work: () => unknown, known: unknown): string {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const result = JSON.stringify(work() ?? null);
  const hash = digest(result).toString('base64url', 0, 12);
  const { user, system } = process.cpuUsage(usage);
  // The clock counts other processes too, and the processor's time counts other threads.
  const cost = Math.min(performance.now() - start, (user + system) / 1000);
  return `{"hash":"${hash}","cost":${cost}${known === hash ? '' : `,"result":${result}`}}`;
}

function reply(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
}

async function handle(
  request: IncomingMessage,
  response: ServerResponse,
  token: string,
  answer: Answerer,
): Promise<void> {
  const path = admit(request, token);
  if (path === '') return reply(response.setHeader('Location', `/${token}/`), 308, 'text/plain', '');
  if (path.startsWith('/api/')) {
    const { known, ...parameters } = await readParameters(request);
    const body = measured(() => answer(path.slice('/api/'.length), parameters), known);
    return reply(response, 200, 'application/json', body);
  }
  const file = path.slice(1) || 'index.html';
  const type = FILE_TYPES.get(file);
  if (type === undefined) throw new Refusal(404, 'There is no such file');
  if (request.method !== 'GET' && request.method !== 'HEAD') throw new Refusal(405, 'A file can only be read');
  // The build writes it. As a module, it goes wherever a bundler takes this one.
  reply(response, 200, type, (require('./page.json') as Record<string, string>)[file] ?? '');
}

function statusOf(error: unknown): number {
  if (error instanceof Refusal) return error.status;
  // JavaScript is free, but the main thread, which has the views, is not.
  return (Object(error) as { code?: unknown }).code === 'ERR_OBJC_DEADLOCK' ? 503 : 422;
}

export async function serve(port: number, answer: Answerer): Promise<{ server: Server; url: string }> {
  const token = randomBytes(24).toString('hex');
  const server = createServer(TIMEOUTS, (request, response) => {
    handle(request, response, token, answer).catch((error: unknown) => {
      request.resume();
      reply(response, statusOf(error), 'text/plain', messageOf(error));
    });
  });
  server.maxConnections = MOST_CONNECTIONS;
  // Only the server decides whether the process stays alive.
  server.on('connection', (socket) => socket.unref());
  await once(server.listen(port, LOOPBACK), 'listening');
  // Such as having no descriptor left to accept with, which must not end the program.
  server.on('error', (error) => process.emitWarning(error));
  return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/` };
}
