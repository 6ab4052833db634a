import { dirname } from 'node:path'
import { build } from 'esbuild'
import { blobName } from '../../../pack/blob-writer.ts'
import { enginePath } from '../../../project/engine-path.ts'
import type { LoadedPlugin } from '../../../project/loaded-plugin.ts'
import { onlyUsedPartsOfLiquidjs } from './liquidjs.ts'
import { pluginList } from './plugin-list.ts'
import { FOR_WORKERD, sitePlugins } from './site-plugins.ts'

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
  const contents = [
    `import { start } from ${JSON.stringify(enginePath(`worker/entries/${entry}`))}`,
    pluginList(plugins),
    'export default (settings) => start(plugins, settings)',
  ].join('\n')
  const { outputFiles } = await build({
    ...FOR_WORKERD,
    stdin: { contents, resolveDir: dirname(enginePath('api/index')) },
    plugins: [sitePlugins(plugins), onlyUsedPartsOfLiquidjs],
    minify: true,
  })
  const code = outputFiles[0]?.text ?? ''
  return { code, engine: blobName(code) }
}

/** The Worker's main module, which starts the engine in `engineFile`. */
export function mainModule(engineFile: string, settings: object): string {
  return `import start from './${engineFile}'\n\nexport default start(${inAscii(JSON.stringify(settings, null, 2))})\n`
}

/** One other character would double the memory that the script's text takes. */
function inAscii(json: string): string {
  return json.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
