import { SiteError } from '../../../src/errors.ts'
import { toText } from '../../../src/values/text.ts'
import { announceWritten } from '../../emit/announce.ts'
import { COMPATIBILITY_DATE } from '../../emit/worker/script/worker-script.ts'
import { writeBundle } from '../../emit/worker/write-bundle.ts'
import { blobName } from '../../pack/blob-writer.ts'
import { openProject } from '../../project/project.ts'
import type { SiteOptions } from '../../source/config/load.ts'
import { makeStoreBundle } from '../support/store-bundle.ts'
import type { Terminal } from '../support/terminal.ts'
import { publicOrigin, versionOrigin, workersDevOrigin } from './addresses.ts'
import { CloudflareApi } from './cloudflare-api.ts'
import { attachDomains, settingsWithoutDomains } from './domains.ts'
import { type Host, publish } from './kv/publish.ts'
import { namespaceIdOf, remoteTarget } from './kv/remote.ts'
import { preflight, type UploadFlags } from './preflight.ts'
import { storeOf, usesWorkersCache } from './settings.ts'
import { tryPages } from './try-pages.ts'
import { Wrangler } from './wrangler.ts'
import {
  findWranglerConfig,
  requireWranglerConfig,
  settingsForUpload,
  type WranglerConfig,
  type WranglerSettings,
} from './wrangler-config.ts'

/** Lets a dry run judge a site before `init`. */
const TRIAL_CONFIG: WranglerConfig = {
  file: 'wrangler.toml',
  settings: { name: 'dry-run', compatibility_date: COMPATIBILITY_DATE },
}

/** Gives the site's address, if it has one. */
export async function deploy(
  options: SiteOptions,
  flags: UploadFlags,
  terminal: Terminal,
): Promise<string | undefined> {
  const project = await openProject({ ...options, usesDisk: true }, terminal)
  const isTrial = flags.dryRun && !(await findWranglerConfig(options.root))
  const config = isTrial ? TRIAL_CONFIG : await requireWranglerConfig(options.root)
  const store = storeOf(project)
  const namespaceId = store === 'kv' && !isTrial ? namespaceIdOf(config) : undefined
  const bundle = await makeStoreBundle(project)
  const workersCache = usesWorkersCache(bundle, config)
  const parts = await preflight(bundle, store, { ...flags, runtime: config.settings }, terminal)
  const settings: WranglerSettings = { observability: { enabled: true }, ...settingsForUpload(config) }

  let uploaded: Uploaded | undefined
  const origin = await Wrangler.use({ site: options.root, settings, quiet: flags.quiet }, async (wrangler) => {
    const workerName = config.settings.name
    const deployWorker = async (more: object): ReturnType<Host['deployWorker']> => {
      await writeBundle(bundle, wrangler.folder, { ...parts, settings: more })
      uploaded = await upload(wrangler, config)
      return { version: uploaded.version, origin: uploaded.origin }
    }
    if (flags.dryRun) {
      await writeBundle(bundle, wrangler.folder, { ...parts, settings: { workersCache } })
      await wrangler.upload('deploy', '--dry-run')
      return undefined
    }
    if (namespaceId === undefined) return (await deployWorker({ workersCache })).origin

    const host: Host = {
      ...remoteTarget(new CloudflareApi(wrangler), workerName, namespaceId),
      deployWorker: (workerId) => deployWorker({ workerName, workerId }),
    }
    const fingerprint = blobName(JSON.stringify([parts.script.engine, settings]))
    const worker = await publish({ release: bundle.release, blobs: parts.layout.blobs, fingerprint }, host, terminal)
    if (!uploaded) await announceWritten(bundle)
    return worker.origin
  })
  const trialOrigin = uploaded?.ownOrigin ?? origin
  if (trialOrigin) await tryPages(bundle.editions[0], trialOrigin, !uploaded, terminal)
  if (origin && /^$|\.github\.io\b/.test(toText(project.config.url))) {
    terminal.info(`For feeds and other absolute links to lead here, set "url: ${origin}" in _config.yml.`)
  }
  return origin && new URL(`${bundle.editions[0].manifest.baseurl}/`, origin).href
}

interface DeployReport {
  worker_name?: string | null
  version_id?: string | null
  targets?: string[]
}

interface Uploaded {
  version: string
  /** Where readers find the site. */
  origin?: string
  /** Where this Worker answers, even while its domain still leads to another host. */
  ownOrigin?: string
}

async function upload(wrangler: Wrangler, config: WranglerConfig): Promise<Uploaded> {
  wrangler.configure(await settingsWithoutDomains(wrangler.settings, new CloudflareApi(wrangler)))
  const { worker_name, version_id: version, targets = [] } = (await wrangler.upload<DeployReport>('deploy')) ?? {}
  if (!version) throw new SiteError('wrangler did not deploy the Worker.')
  // Anew, since the user may have logged in during the upload.
  const domains = await attachDomains(worker_name ?? config.settings.name, config, new CloudflareApi(wrangler))
  const workersDev = workersDevOrigin(targets)
  const ownOrigin = workersDev && config.settings.preview_urls ? versionOrigin(workersDev, version) : workersDev
  return { version, origin: publicOrigin(domains, targets), ownOrigin }
}
