// Serves the board on loopback, at PORT or else a free port. A reload picks up edits to its source.
// NODE_ENV=production gives React's production build.
import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const bundler = await context({
  entryPoints: [here('index.html'), here('main.tsx'), here('worker.ts')],
  loader: { '.html': 'copy' },
  bundle: true,
  format: 'esm',
  // The paths in tsconfig.json lead to types, and are not for the bundler.
  tsconfigRaw: {},
  jsx: 'automatic',
  sourcemap: true,
  define: { 'process.env.NODE_ENV': JSON.stringify(process.env.NODE_ENV ?? 'development') },
  outdir: here('served'),
  write: false,
  // React and the packed perdure are installed there. An alias resolves from the working directory.
  absWorkingDir: here('../../../spec/integration'),
  alias: { perdure: 'perdure', react: 'react', 'react-dom': 'react-dom' },
});
const { port } = await bundler.serve({ host: '127.0.0.1', port: Number(process.env.PORT ?? 0) });
console.log(`The board is at http://127.0.0.1:${port}/`);
