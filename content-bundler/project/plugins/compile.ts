import { readFile } from 'node:fs/promises'
import { SourceMap, type SourceOrigin } from 'node:module'
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type BuildFailure, build, type Plugin as EsbuildPlugin } from 'esbuild'
import { messageOf, SiteError } from '../../../src/errors.ts'
import type { PluginModule } from '../../../src/plugin/module.ts'
import { enginePath } from '../engine-path.ts'
import { importPlugin } from './import.ts'
import { unlessStalled } from './supervise.ts'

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
      const engine = enginePath('api/index')
      return { path: kind === 'require-call' ? engine : pathToFileURL(engine).href, external: true }
    })
    // Each file keeps its own `import.meta`, although all become one module. No path of this machine enters the code.
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path }) => {
      const meta = `__metaOf(${JSON.stringify(shownPath(bundler.initialOptions.absWorkingDir ?? '', path))})`
      const contents = (await readFile(path, 'utf8')).replace(
        /\bimport\.meta(?=\.(?:url|dirname|filename)\b)/g,
        () => meta,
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
      plugins: [imports],
      logLevel: 'silent',
    })
    const output = (extension: string): string => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? ''
    const inputs = Object.keys(metafile.inputs).map((input) => resolve(folder, input))
    return {
      entry,
      inputs,
      code: output('.js').replace(/^#!.*/, ''),
      sourceMap: new SourceMap(JSON.parse(output('.map'))),
    }
  } catch (error) {
    const [{ text = messageOf(error), location = null } = {}] = (error as BuildFailure).errors ?? []
    throw new SiteError(`The plugin cannot be read: ${text}`, {
      file: shownPath(source, resolve(folder, location?.file ?? entry)),
      line: location?.line,
      remedy: 'Correct the code.',
    })
  }
}

/** What the compiled code expects around it in the Worker, which has no disk. */
export const WORKER_PRELUDE = `
  var __dirname = '/', __filename = '/plugin.js';
  function __metaOf(path) { return { filename: '/' + path, dirname: '/', url: 'file:///' + path } }
`

export interface Evaluation extends Required<Pick<PluginModule, 'placeOf' | 'positionOf' | 'mapStack'>> {
  /** Rejects if the module fails as it loads. */
  exports: Promise<{ default?: unknown }>
}

/** Runs the module afresh. */
export function evaluatePlugin({ entry, code, sourceMap }: CompiledPlugin, source: string): Evaluation {
  const { url, exports } = importPlugin({ entry, code })
  const frame = new RegExp(`${url.replace(/\W/g, '\\$&')}:(\\d+):(\\d+)`, 'g')
  const originOf = (line: string, column: string): { path: string; line?: number; column?: number } | undefined => {
    const origin: Partial<SourceOrigin> = sourceMap.findOrigin(Number(line), Number(column))
    if (origin.fileName === undefined) return undefined
    const path = resolve(dirname(entry), decodeURIComponent(origin.fileName))
    return { path, line: origin.lineNumber, column: origin.columnNumber }
  }
  const unmapped = new WeakMap<Error, string>()
  const stackOf = (error: Error): string => unmapped.get(error) ?? String(error.stack)
  const firstFrame = (error: Error): string[] | undefined => stackOf(error).matchAll(frame).next().value?.slice(1)
  return {
    exports: unlessStalled(exports),
    positionOf: (error) => firstFrame(error)?.join(':'),
    placeOf(error) {
      const [line, column] = firstFrame(error) ?? []
      const origin = line && column ? originOf(line, column) : undefined
      return origin && { file: shownPath(source, origin.path), line: origin.line }
    },
    mapStack(error) {
      unmapped.set(error, stackOf(error))
      const stack = stackOf(error).replace(frame, (written, line, column) => {
        const origin = originOf(line, column)
        return origin ? `${origin.path}:${origin.line}:${origin.column}` : written
      })
      Reflect.set(error, 'stack', stack)
    },
  }
}
