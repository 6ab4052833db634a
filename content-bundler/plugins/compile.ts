import { readFile } from 'node:fs/promises'
import { registerHooks, SourceMap, type SourceOrigin } from 'node:module'
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type BuildFailure, build, type Plugin as EsbuildPlugin } from 'esbuild'
import { messageOf, type Place, SiteError } from '../../src/errors.ts'
import { enginePath } from '../engine-path.ts'

/** A plugin and the files that it imports by path, as one module. Node and the Worker both run this text. */
export interface CompiledPlugin {
  /** Absolute, as are the inputs. */
  entry: string
  inputs: string[]
  code: string
  sourceMap: SourceMap
}

export const shownPath = (source: string, path: string): string => relative(source, path).split(sep).join('/')

/** `edgewick` is the running one, whether or not the site has it installed. Other packages stay outside. */
const imports: EsbuildPlugin = {
  name: 'imports',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.#]|\.node$/ }, ({ path, kind, resolveDir }) => {
      if (path.startsWith('.')) return { path: resolve(resolveDir, path), external: true }
      if (path !== 'edgewick') return isAbsolute(path) ? undefined : { path, external: true }
      const engine = enginePath('index')
      return { path: kind === 'require-call' ? engine : pathToFileURL(engine).href, external: true }
    })
    // Each file keeps its own place, although all become one module.
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path }) => {
      const meta: Record<string, string> = { url: pathToFileURL(path).href, dirname: dirname(path), filename: path }
      const contents = (await readFile(path, 'utf8')).replace(/\bimport\.meta\.(url|dirname|filename)\b/g, (_, key) =>
        JSON.stringify(meta[key]),
      )
      return { contents, loader: path.endsWith('ts') ? 'ts' : 'js' }
    })
  },
}

export async function compilePlugin(entry: string, source: string): Promise<CompiledPlugin> {
  const folder = dirname(entry)
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [entry],
      absWorkingDir: folder,
      outfile: 'plugin.js',
      bundle: true,
      write: false,
      metafile: true,
      sourcemap: 'external',
      sourcesContent: false,
      format: 'esm',
      platform: 'neutral',
      target: 'es2024',
      tsconfigRaw: {},
      define: { __dirname: JSON.stringify(folder), __filename: JSON.stringify(entry) },
      plugins: [imports],
      logLevel: 'silent',
    })
    const output = (extension: string): string => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? ''
    const inputs = Object.keys(metafile.inputs).map((input) => resolve(folder, input))
    return { entry, inputs, code: output('.js'), sourceMap: new SourceMap(JSON.parse(output('.map'))) }
  } catch (error) {
    const [{ text = messageOf(error), location = null } = {}] = (error as BuildFailure).errors ?? []
    throw new SiteError(`The plugin cannot be read: ${text}`, {
      file: shownPath(source, resolve(folder, location?.file ?? entry)),
      line: location?.line,
      remedy: 'Correct the code.',
    })
  }
}

/** On the first line, so that the source map stays true. */
const REQUIRE =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url); '
let loadCount = 0

export interface Evaluation {
  /** Rejects if the module fails as it loads. */
  exports: Promise<{ default?: unknown }>
  placeOf(error: Error): Place | undefined
}

/** Runs the module afresh, under the URL of its entry, from which Node finds the packages that it imports. */
export function evaluatePlugin({ entry, code, sourceMap }: CompiledPlugin, source: string): Evaluation {
  const url = `${pathToFileURL(entry).href}?load=${++loadCount}`
  const text = REQUIRE + code.replace(/^#!.*/, '')
  const hooks = registerHooks({
    load: (wanted, context, next) =>
      wanted === url ? { format: 'module', source: text, shortCircuit: true } : next(wanted, context),
  })
  return {
    exports: import(url).finally(() => hooks.deregister()),
    placeOf: ({ stack = '' }) => {
      const [, line, column] = /^(\d+):(\d+)/.exec(stack.split(`${url}:`)[1] ?? '') ?? []
      const origin: Partial<SourceOrigin> = line === undefined ? {} : sourceMap.findOrigin(Number(line), Number(column))
      if (origin.fileName === undefined) return undefined
      const file = resolve(dirname(entry), decodeURIComponent(origin.fileName))
      return { file: shownPath(source, file), line: origin.lineNumber }
    },
  }
}
