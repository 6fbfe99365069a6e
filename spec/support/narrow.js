// Loaded with --import: makes every import of the package reach the build with 4-wide nodes.
import { register } from 'node:module';

const hooks = `export async function resolve(specifier, context, next) {
  const resolved = await next(specifier, context);
  return { ...resolved, url: resolved.url.replace(${JSON.stringify(new URL('../../dist/esm/', import.meta.url).href)},
    ${JSON.stringify(new URL('../../build/narrow/', import.meta.url).href)}) };
}`;
register(`data:text/javascript,${encodeURIComponent(hooks)}`);
