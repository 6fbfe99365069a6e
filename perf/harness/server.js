import { once } from 'node:events';
import { createServer } from 'node:http';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';
import { inPerf } from './paths.js';

// Chromium rounds performance.now() to 100 µs without these, and to 5 µs with them.
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

async function bundle() {
  const { outputFiles } = await build({
    absWorkingDir: inPerf(),
    entryPoints: ['harness/page.js', 'suites/*.js'],
    outdir: '.',
    allowOverwrite: true,
    write: false,
    bundle: true,
    // A chunk for each library, so that a page loads only the one it measures.
    splitting: true,
    format: 'esm',
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  const addressOf = (path) => `/${relative(inPerf(), path).replaceAll(sep, '/')}`;
  return outputFiles.map(({ path, contents }) => [addressOf(path), { type: 'text/javascript', body: contents }]);
}

export async function serveSuites(traces) {
  const files = new Map([
    ['/', { type: 'text/html', body: '<!doctype html><title>perdure benchmark</title>' }],
    ['/traces.json', { type: 'application/json', body: JSON.stringify(traces) }],
    ...(await bundle()),
  ]);
  return serveFiles(files);
}

/** `files` maps each address to its type and body. */
export async function serveFiles(files) {
  const server = createServer((request, response) => {
    const file = files.get(request.url);
    if (file) response.writeHead(200, { ...ISOLATION, 'Content-Type': `${file.type}; charset=utf-8` }).end(file.body);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}
