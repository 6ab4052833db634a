import { isBuiltin } from 'node:module'
import { basename, dirname, isAbsolute } from 'node:path'
import { fileURLToPath } from 'node:url'
import {
  type BuildFailure,
  type BuildOptions,
  build,
  type Plugin as EsbuildPlugin,
  type OnResolveArgs,
  type OnResolveResult,
  type PluginBuild,
} from 'esbuild'
import { enginePath } from '../../../project/engine-path.ts'
import type { LoadedPlugin, SiteModule } from '../../../project/loaded-plugin.ts'
import { WORKER_PRELUDE } from '../../../project/plugins/compile.ts'
import { withoutBundlerCode } from './bundler-code.ts'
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

const text = JSON.stringify

/** A module that is what the code `attempt` gives. Without one, or if it fails in the Worker, it is a stand-in. */
function orNodeOnly(name: string, attempt?: string, suffix = ''): OnResolveResult {
  const standIn = `module.exports = require(${text(enginePath('plugin/node-only'))}).nodeOnly(${text(name)})`
  const pluginData = attempt ? `try { module.exports = ${attempt} } catch { ${standIn} }` : standIn
  return { path: name, suffix, namespace: 'guarded', pluginData }
}

function nodeModule(name: string): OnResolveResult {
  return orNodeOnly(name, PORTABLE.test(name) ? `process.getBuiltinModule(${text(name)})` : undefined)
}

const portableModules: EsbuildPlugin = {
  name: 'portable modules',
  setup: (bundler) =>
    bundler.onResolve({ filter: PORTABLE }, ({ path }) => (isBuiltin(path) ? { external: true } : null)),
}

/** A package needs Node if it cannot be bundled without Node's modules, or if it then fails as it loads. */
async function sitePackage(
  { path: name, kind, resolveDir }: OnResolveArgs,
  bundler: PluginBuild,
): Promise<OnResolveResult> {
  const { path } = await bundler.resolve(name, { kind, resolveDir })
  if (!isAbsolute(path)) return orNodeOnly(name)
  const attempt = `require(${text(path)})`
  try {
    await build({ ...FOR_WORKERD, stdin: { contents: attempt, resolveDir }, plugins: [portableModules] })
    // The suffix tells apart two installed versions of a package.
    return orNodeOnly(name, attempt, `?${path}`)
  } catch (error) {
    // A module that waits as it loads can be imported, but not guarded.
    const onlyWaits = (error as BuildFailure).errors.every((problem) => problem.text.includes('top-level await'))
    return onlyWaits ? { path } : orNodeOnly(name)
  }
}

/** Gives esbuild the site's plugins as the bundler ran them, with stand-ins for all in them that needs Node. */
export function sitePlugins(plugins: LoadedPlugin[]): EsbuildPlugin {
  const modules = plugins.map(({ module }) => module)
  return {
    name: 'site plugins',
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${PLUGIN_PREFIX}`) }, ({ path }) => ({ path, namespace: 'site' }))
      bundler.onLoad({ filter: /./, namespace: 'site' }, ({ path }) => {
        const { code: whole, entry, calls } = modules[Number(path.slice(PLUGIN_PREFIX.length))] as SiteModule
        const code = withoutBundlerCode(whole, calls)
        // esbuild renamed the calls that it left for Node; this time it is to follow them.
        return { contents: WORKER_PRELUDE + code.replaceAll('__require("', 'require("'), resolveDir: dirname(entry) }
      })

      bundler.onResolve({ filter: /./, namespace: 'site' }, (request) => {
        const { path } = request
        if (path.startsWith('file:')) return { path: fileURLToPath(path) }
        if (isAbsolute(path)) return path.endsWith('.node') ? orNodeOnly(basename(path)) : { path }
        return isBuiltin(path) ? nodeModule(path) : sitePackage(request, bundler)
      })
      bundler.onResolve({ filter: PORTABLE, namespace: 'file' }, ({ path }) =>
        isBuiltin(path) ? nodeModule(path) : null,
      )
      bundler.onLoad({ filter: /./, namespace: 'guarded' }, ({ pluginData }) => ({
        contents: pluginData,
        resolveDir: dirname(enginePath('api/index')),
      }))
    },
  }
}
