import { SiteError } from '../../../src/errors.ts'
import { toText } from '../../../src/values/text.ts'
import { makeBundle } from '../../bundler.ts'
import { announceWritten } from '../../emit/announce.ts'
import { COMPATIBILITY_DATE } from '../../emit/worker/script/worker-script.ts'
import { writeBundle } from '../../emit/worker/write-bundle.ts'
import { blobName } from '../../pack/blob-writer.ts'
import { openProject } from '../../project/project.ts'
import type { SiteOptions } from '../../source/config/load.ts'
import type { Terminal } from '../support/terminal.ts'
import { type Host, publish } from './kv/publish.ts'
import { liveVersion, namespaceIdOf, remoteNamespace } from './kv/remote.ts'
import { preflight, type UploadFlags } from './preflight.ts'
import { storeOf, usesWorkersCache } from './settings.ts'
import { Wrangler } from './wrangler.ts'
import { findWranglerConfig, requireWranglerConfig, settingsForUpload, type WranglerConfig } from './wrangler-config.ts'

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
  const project = await openProject(options, terminal)
  const isTrial = flags.dryRun && !(await findWranglerConfig(options.root))
  const config = isTrial ? TRIAL_CONFIG : await requireWranglerConfig(options.root)
  const store = storeOf(project)
  const namespaceId = store === 'kv' && !isTrial ? namespaceIdOf(config) : undefined
  const bundle = await makeBundle(project, 'store')
  const workersCache = usesWorkersCache(bundle, config)
  const parts = await preflight(bundle, store, { ...flags, runtime: config.settings }, terminal)
  const settings = settingsForUpload(config)

  const origin = await Wrangler.use({ site: options.root, settings, quiet: flags.quiet }, async (wrangler) => {
    const workerName = config.settings.name
    let isWritten = false
    const deployWorker = async (more: object): ReturnType<Host['deployWorker']> => {
      await writeBundle(bundle, wrangler.folder, { ...parts, settings: more })
      isWritten = true
      const report = await wrangler.upload<DeployReport>('deploy', ...(flags.dryRun ? ['--dry-run'] : []))
      if (!flags.dryRun && !report?.version_id) throw new SiteError('wrangler did not deploy the Worker.')
      return { version: report?.version_id ?? '', origin: originAmong(report?.targets ?? []) }
    }
    if (namespaceId === undefined || flags.dryRun) return (await deployWorker({ workersCache })).origin

    const host: Host = {
      workerName,
      namespace: remoteNamespace(wrangler, namespaceId),
      liveVersion: () => liveVersion(wrangler),
      deployWorker: (workerId) => deployWorker({ workerName, workerId }),
    }
    const fingerprint = blobName(JSON.stringify([parts.script.engine, settings]))
    const worker = await publish({ release: bundle.release, blobs: parts.layout.blobs, fingerprint }, host, terminal)
    if (!isWritten) await announceWritten(bundle)
    return worker.origin
  })
  if (origin && /^$|\.github\.io\b/.test(toText(project.config.url))) {
    terminal.info(`For feeds and other absolute links to lead here, set "url: ${origin}" in _config.yml.`)
  }
  return origin && new URL(`${bundle.editions[0].manifest.baseurl}/`, origin).href
}

interface DeployReport {
  version_id?: string | null
  /** Such as "https://a.b.workers.dev", "example.com (custom domain)" and "example.com/* (zone name: example.com)". */
  targets?: string[]
}

function originAmong(targets: string[]): string | undefined {
  const own = targets.map((target) => /^([\w.-]+)(?:\/\*(?: |$)| \(custom domain)/.exec(target)?.[1]).find(Boolean)
  return own ? `https://${own}` : targets.find((target) => target.startsWith('https://'))
}
