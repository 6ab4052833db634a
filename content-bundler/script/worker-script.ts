import { dirname } from 'node:path'
import { build } from 'esbuild'
import { enginePath } from '../engine-path.ts'
import { blobName } from '../pack/blob-writer.ts'
import type { LoadedPlugin } from '../plugins/load.ts'

/** At or before the date of the workerd that is installed with this release. */
export const COMPATIBILITY_DATE = '2026-12-01'

export interface WorkerScript {
  /** A module whose default export takes the entry's settings and gives the Worker. */
  code: string
  /** Part of every cache key. */
  engine: string
}

/** The engine and the site's plugins as one module. `entry` is a file of `src/worker/entries/`. */
export async function buildWorkerScript(entry: string, plugins: LoadedPlugin[]): Promise<WorkerScript> {
  const inWorker = plugins.filter(({ module }) => module !== undefined)
  const contents = [
    `import { start } from ${JSON.stringify(enginePath(`worker/entries/${entry}`))}`,
    ...inWorker.map(({ module }, index) => `import plugin${index} from ${JSON.stringify(module)}`),
    `const plugins = [${inWorker.map(({ name }, index) => `{ name: ${JSON.stringify(name)}, setup: plugin${index} }`)}]`,
    'export default (settings) => start(plugins, settings)',
  ].join('\n')
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: dirname(enginePath('index')) },
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'browser',
    conditions: ['workerd', 'worker'],
    target: 'es2024',
    minify: true,
    logLevel: 'silent',
  })
  const code = outputFiles[0]?.text ?? ''
  return { code, engine: blobName(code) }
}

/** The Worker's main module, which starts the engine in `engineFile`. */
export function mainModule(engineFile: string, settings: object): string {
  return `import start from './${engineFile}'\n\nexport default start(${JSON.stringify(settings, null, 2)})\n`
}
