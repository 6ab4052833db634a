import { registerHooks } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { SiteModule } from '../loaded-plugin.ts'

/** What the compiled code expects around it. On one line, so that the source map stays true. */
const PRELUDE = `
  import * as __module from 'node:module'; import * as __path from 'node:path'; import * as __url from 'node:url';
  var require = __module.createRequire(import.meta.url), { dirname: __dirname, filename: __filename } = import.meta;
  function __metaOf(path) {
    const filename = __path.resolve(import.meta.dirname, path);
    return { filename, dirname: __path.dirname(filename), url: __url.pathToFileURL(filename).href };
  }`.replaceAll('\n', '')

let loadCount = 0

/** Runs a plugin's code afresh, under the URL of its entry, from which Node finds the packages that it imports. */
export function importPlugin({ entry, code }: SiteModule): { url: string; exports: Promise<{ default?: unknown }> } {
  const url = `${pathToFileURL(entry).href}?load=${++loadCount}`
  const hooks = registerHooks({
    load: (wanted, context, next) =>
      wanted === url ? { format: 'module', source: PRELUDE + code, shortCircuit: true } : next(wanted, context),
  })
  return { url, exports: import(url).finally(() => hooks.deregister()) }
}
