import { isBuiltin } from 'node:module'
import { dirname, isAbsolute } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type BuildOptions, build, type Plugin as EsbuildPlugin, type OnResolveResult } from 'esbuild'
import { enginePath } from '../engine-path.ts'
import { WORKER_PRELUDE } from '../plugins/compile.ts'
import type { LoadedPlugin, SiteModule } from '../plugins/load.ts'
import { PLUGIN_PREFIX } from './plugin-list.ts'

export const FOR_WORKERD = {
  bundle: true,
  write: false,
  format: 'esm',
  platform: 'browser',
  conditions: ['workerd', 'worker'],
  target: 'es2024',
  logLevel: 'silent',
} as const satisfies BuildOptions

/** The modules that only compute, which workerd has too. Its `fs` is not the site's disk, so that is not one. */
const PORTABLE =
  /^(?:node:)?(?:assert|buffer|crypto|events|path|querystring|stream|string_decoder|url|util|zlib)(?:\/|$)/

const standInFor = (path: string): OnResolveResult => ({ path, namespace: 'node' })

const portableModules: EsbuildPlugin = {
  name: 'portable modules',
  setup: (bundler) =>
    bundler.onResolve({ filter: PORTABLE }, ({ path }) => (isBuiltin(path) ? { external: true } : null)),
}

/** A package needs Node if it cannot be bundled without Node's modules. */
function runsInWorker(name: string, resolveDir: string): Promise<boolean> {
  const stdin = { contents: `import ${JSON.stringify(name)}`, resolveDir }
  return build({ ...FOR_WORKERD, stdin, ignoreAnnotations: true, plugins: [portableModules] }).then(
    () => true,
    () => false,
  )
}

/** Gives esbuild the site's plugins as the bundler ran them, with stand-ins for all in them that needs Node. */
export function sitePlugins(plugins: LoadedPlugin[]): EsbuildPlugin {
  const modules = plugins.map(({ module }) => module)
  return {
    name: 'site plugins',
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${PLUGIN_PREFIX}`) }, ({ path }) => ({ path, namespace: 'site' }))
      bundler.onLoad({ filter: /./, namespace: 'site' }, ({ path }) => {
        const { code, entry } = modules[Number(path.slice(PLUGIN_PREFIX.length))] as SiteModule
        // esbuild renamed the calls that it left for Node; this time it is to follow them.
        return { contents: WORKER_PRELUDE + code.replaceAll('__require("', 'require("'), resolveDir: dirname(entry) }
      })

      bundler.onResolve({ filter: /./, namespace: 'site' }, async ({ path, resolveDir }) => {
        if (path.startsWith('file:')) return { path: fileURLToPath(path) }
        if (isAbsolute(path) && !path.endsWith('.node')) return { path }
        return isBuiltin(path) || !(await runsInWorker(path, resolveDir)) ? standInFor(path) : null
      })
      bundler.onResolve({ filter: PORTABLE, namespace: 'file' }, ({ path }) =>
        isBuiltin(path) ? standInFor(path) : null,
      )
      bundler.onLoad({ filter: /./, namespace: 'node' }, ({ path }) => {
        const name = JSON.stringify(path)
        const real = PORTABLE.test(path) ? `globalThis.process?.getBuiltinModule?.(${name}) ?? ` : ''
        const stub = `require(${JSON.stringify(enginePath('plugin/node-only'))}).nodeOnly(${name})`
        return { contents: `module.exports = ${real}${stub}`, resolveDir: dirname(enginePath('index')) }
      })
    },
  }
}
