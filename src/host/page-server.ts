import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { InputError } from '../model/errors.js';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};
/** Another name for this address would be a stranger's site that points here. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

export interface PageServer {
  readonly address: string;
  readonly close: () => void;
}

/** The files are read once, and a request is only ever a key, so no path leads anywhere else. */
function listenerFor(folder: string): RequestListener {
  const names = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const files = new Map(names.map(({ name }) => [`/${name}`, readFileSync(join(folder, name))]));
  const [, policy] = /content="(default-src[^"]*)"/.exec(String(files.get('/index.html')))!;
  // A worker takes its policy from its script. Parquet files are unpacked by WebAssembly.
  const ofWorkers = policy.replace("script-src 'self'", "$& 'wasm-unsafe-eval'");
  return ({ method, url = '', headers }, response) => {
    const refuse = (status: number, text: string): void =>
      void response.writeHead(status, { 'Content-Type': TYPES['.txt'] }).end(`${text}\n`);
    if (!OWN_HOST.test(headers.host ?? '')) return refuse(403, 'Open this page at 127.0.0.1.');
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Files can only be read.');
    const path = url.replace(/\?.*/s, '').replace(/^\/$/, '/index.html');
    const content = files.get(path);
    if (!content) return refuse(404, 'There is no such file.');
    const ending = extname(path);
    response.writeHead(200, {
      'Content-Type': TYPES[ending] ?? 'application/octet-stream',
      'Content-Length': content.length,
      'Content-Security-Policy': `${ending === '.js' ? ofWorkers : policy}; frame-ancestors 'none'`,
      'Cache-Control': 'no-cache',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(content);
  };
}

/** Serves the built page to this computer alone. */
export async function servePage(folder: string, port: number): Promise<PageServer> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new InputError('The page is not built. Run "npm run app", or "npm run build" first.');
  }
  const server = createServer(listenerFor(folder));
  await new Promise<void>((listening, fail) => {
    server.listen(port, '127.0.0.1', listening).on('error', ({ code }: NodeJS.ErrnoException) => {
      const cause =
        code === 'EADDRINUSE'
          ? `is in use. If Fractile is running already, open http://127.0.0.1:${port}/. If not, give`
          : `cannot be opened (${code}). Give`;
      const fix = 'another with --port. A browser keeps the shops of each port apart.';
      fail(new InputError(`Port ${port} ${cause} ${fix}`));
    });
  });
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
