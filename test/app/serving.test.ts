import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request, type RequestOptions } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { describePage, enter, follow, press, see } from './page.js';

const COMMAND = ['dist/bin/cli.js', 'app', '--no-open', '--port'];

it("fractile app gives out the page's own files and nothing else", async () => {
  const server = spawn(process.execPath, [...COMMAND, '0']);
  onTestFinished(() => void server.kill());
  const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(server.stdout, 'data')))!;
  const ask = async (path: string, options: RequestOptions = {}) => {
    const [response] = await once(
      request({ host: '127.0.0.1', port, path, ...options }).end(),
      'response',
    );
    return Object.assign(response, { text: (await response.toArray()).join('') });
  };
  const policy = (await ask('/?from=here')).headers['content-security-policy'];
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';.*frame-ancestors 'none'$/);
  expect(policy).not.toContain('unsafe');
  const notices = (await ask('/THIRD-PARTY-NOTICES.txt')).text;
  for (const name of [/preact/, /codemirror/, /SIL Open Font/i, /date-holidays/, /CC.BY.SA/]) {
    expect(notices).toMatch(name);
  }
  for (const path of ['/../bin/cli.js', '/%2e%2e/bin/cli.js', '/package.json', '//', '/%']) {
    expect((await ask(path)).statusCode).toBe(404);
  }
  expect((await ask('/', { method: 'POST' })).statusCode).toBe(405);
  expect((await ask('/', { headers: { host: 'shop.example' } })).statusCode).toBe(403);

  const second = spawnSync(process.execPath, [...COMMAND, port], { encoding: 'utf8' });
  expect([second.status, second.stderr]).toEqual([
    2,
    expect.stringContaining(`Port ${port} is in use`),
  ]);
});

describePage('the built files', (open) => {
  it('work under any path of a plain host, and offline after the first visit', async () => {
    const types = {
      '.js': 'text/javascript',
      '.css': 'text/css',
      '.svg': 'image/svg+xml',
      '.html': 'text/html',
    };
    const host = createServer(({ url }, response) => {
      const name = url!.replace('/some/where/', '') || 'index.html';
      response.setHeader('Content-Type', types[extname(name) as '.js'] ?? 'text/plain');
      response.setHeader('Cache-Control', 'no-store').end(readFileSync(`dist/page/${name}`));
    });
    await once(host.listen(0, '127.0.0.1'), 'listening');
    const address = `http://127.0.0.1:${(host.address() as AddressInfo).port}/some/where/`;
    const page = await open('', { address, serviceWorkers: 'allow' });
    await page.evaluate('navigator.serviceWorker.ready.then(() => true)');
    host.close().closeAllConnections();

    await page.reload();
    await press(page, 'Open the example shop');
    await see(page, 'Due today');
    await follow(page, 'Policy lab');
    await follow(page, 'Write a policy');
    await enter(page, 'Episodes', '10');
    await press(page, 'Measure it');
    await see(page, 'Exact, with no simulation');
  });
});
