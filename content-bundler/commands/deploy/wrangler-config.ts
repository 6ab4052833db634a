import { join } from 'node:path'
import { BLOB_FOLDER } from '../../../src/bundle/assets-store.ts'
import { messageOf, SiteError } from '../../../src/errors.ts'
import { BUNDLE_FOLDER } from '../../emit/worker/write-bundle.ts'
import { wranglerFileIn } from '../../source/own-files.ts'

/** The settings that Edgewick looks at. It passes the others on. */
export interface WranglerSettings {
  name?: string
  main?: string
  assets?: { run_worker_first?: boolean | string[]; [setting: string]: unknown }
  cache?: { enabled?: boolean; cross_version_cache?: boolean }
  kv_namespaces?: { binding: string; id?: string }[]
  previews?: WranglerSettings
  env?: Record<string, WranglerSettings>
  [setting: string]: unknown
}

export interface WranglerConfig {
  /** In the site's folder. */
  file: string
  settings: WranglerSettings & { name: string }
}

const ASSET_SETTINGS = { binding: 'ASSETS', html_handling: 'none', not_found_handling: 'none' }
const BLOB_PATHS = `/${BLOB_FOLDER}/*`

/** Only in `folder` itself: one further up would be some other Worker's. */
export async function findWranglerConfig(folder: string): Promise<WranglerConfig | undefined> {
  const file = wranglerFileIn(folder)
  if (file === undefined) return undefined
  const { env, ...shared } = await parse(folder, file)
  const environment = process.env.CLOUDFLARE_ENV
  const own = environment ? env?.[environment] : {}
  if (!own)
    throw new SiteError(`There is no environment "${environment}".`, { file, remedy: 'Correct CLOUDFLARE_ENV.' })
  const name = own.name ?? (shared.name && environment ? `${shared.name}-${environment}` : shared.name)
  if (!name) throw new SiteError('The Worker has no name.', { file, remedy: 'Add one, as in: name = "my-site".' })
  return { file, settings: { ...shared, ...own, name } }
}

async function parse(folder: string, file: string): Promise<WranglerSettings> {
  const { experimental_readRawConfig } = await import('wrangler')
  try {
    return experimental_readRawConfig({ config: join(folder, file) }).rawConfig as WranglerSettings
  } catch (error) {
    const line = (error as { location?: { line?: number } }).location?.line
    throw new SiteError(messageOf(error), { file, line, remedy: 'Correct the syntax.' })
  }
}

export async function requireWranglerConfig(folder: string): Promise<WranglerConfig> {
  const config = await findWranglerConfig(folder)
  if (!config) throw new SiteError(`There is no wrangler.toml in ${folder}.`, { remedy: 'Run "npx edgewick init".' })
  const { main, name } = config.settings
  if (main === undefined || main.endsWith(`${BUNDLE_FOLDER}/worker.js`)) return config
  throw new SiteError(`The Worker "${name}" runs ${main}, which this site would replace.`, {
    file: config.file,
    remedy: `If that is meant, set main = "${BUNDLE_FOLDER}/worker.js". If not, give the site a folder of its own.`,
  })
}

/** For plain `wrangler deploy`, which takes the file as it is. */
export function assertAssetsAreGuarded({ file, settings: { assets = {} } }: WranglerConfig): void {
  const { run_worker_first: first } = assets
  const excepts = (pattern: string): boolean => /^!\/[^/]*\*/.test(pattern) || pattern.startsWith(`!/${BLOB_FOLDER}`)
  if (first !== true && !(Array.isArray(first) && first.includes(BLOB_PATHS) && !first.some(excepts))) {
    throw new SiteError("The site's sources would be public.", {
      file,
      remedy: `Under [assets], set run_worker_first = ["${BLOB_PATHS}"].`,
    })
  }
  for (const [key, value] of Object.entries(ASSET_SETTINGS)) {
    if (assets[key] === value) continue
    throw new SiteError(`The Worker needs another "${key}".`, {
      file,
      remedy: `Under [assets], set ${key} = "${value}".`,
    })
  }
}

/** The settings for a bundle that is made already, and lies beside them. */
export function settingsForUpload({ settings }: WranglerConfig): WranglerSettings {
  const { build, $schema, tsconfig, base_dir, no_bundle, ...kept } = settings
  const first = settings.assets?.run_worker_first === true || [BLOB_PATHS]
  return {
    ...kept,
    main: 'worker.js',
    minify: true,
    keep_names: false,
    assets: { ...ASSET_SETTINGS, directory: 'assets', run_worker_first: first },
  }
}
