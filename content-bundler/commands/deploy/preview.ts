import { KV_BINDING } from '../../../src/bundle/kv-format.ts'
import { SiteError } from '../../../src/errors.ts'
import { isTruthy } from '../../../src/values/types.ts'
import { PASSWORD_SECRET, STAND_IN_URL } from '../../../src/worker/preview.ts'
import { writeBundle } from '../../emit/worker/write-bundle.ts'
import { openProject } from '../../project/project.ts'
import { listedDomains, useDomainFolders } from '../../site/model/domains.ts'
import type { SiteOptions } from '../../source/config/load.ts'
import { makeStoreBundle } from '../support/store-bundle.ts'
import type { Terminal } from '../support/terminal.ts'
import { preflight, type UploadFlags } from './preflight.ts'
import { currentBranch, previewName } from './preview-name.ts'
import { Wrangler, WranglerError } from './wrangler.ts'
import {
  requireWranglerConfig,
  settingsForUpload,
  type WranglerConfig,
  type WranglerSettings,
} from './wrangler-config.ts'

export interface PreviewFlags extends UploadFlags {
  branch?: string
}

/** Cloudflare's codes for a preview, or a Worker, that does not exist. */
const NO_SUCH_PREVIEW = /\[code: (?:10025|10007|10090)\]/

function previewSettings(config: WranglerConfig): WranglerSettings {
  const { assets, previews, kv_namespaces, ...settings } = settingsForUpload(config)
  if (previews?.cache?.enabled) {
    throw new SiteError("Workers Cache would serve a preview without its password, and with another host's links.", {
      file: config.file,
      remedy: 'Remove the [previews.cache] block.',
    })
  }
  return {
    ...settings,
    // Static files too must pass the password, and say "noindex".
    assets: { ...assets, run_worker_first: true },
    kv_namespaces: kv_namespaces?.filter(({ binding }) => binding !== KV_BINDING),
    previews: { ...previews, cache: { enabled: false } },
  }
}

/** Gives the preview's address. */
export async function preview(options: SiteOptions, flags: PreviewFlags, terminal: Terminal): Promise<string> {
  const config = await requireWranglerConfig(options.root)
  const settings = previewSettings(config)
  const name = previewName(flags.branch ?? currentBranch(options.root), config.settings.name)
  const overrides = { ...options.overrides, url: STAND_IN_URL }
  const project = await openProject({ ...options, overrides, usesDisk: true }, terminal)
  useDomainFolders({ config: project.config, domains: listedDomains(project.config) })
  const bundle = await makeStoreBundle(project)
  const parts = await preflight(
    bundle,
    'preview',
    { ...flags, runtime: { ...settings, ...settings.previews } },
    terminal,
  )

  const password = process.env[PASSWORD_SECRET]
  if (!password && ['show_drafts', 'future', 'unpublished'].some((key) => isTruthy(project.config[key]))) {
    terminal.warn({
      message: 'This preview shows unpublished posts to anyone with its address, unless it has a password already.',
      remedy: `To give it one, set ${PASSWORD_SECRET}.`,
    })
    terminal.flush()
  }
  const report = await Wrangler.use({ site: options.root, settings, quiet: flags.quiet }, async (wrangler) => {
    await writeBundle(bundle, wrangler.folder, parts)
    const secrets = password && wrangler.writeJson('secrets.json', { [PASSWORD_SECRET]: password })
    const args = [`--name=${name}`, ...(secrets ? [`--secrets-file=${secrets}`] : [])]
    return wrangler.upload<{ preview_urls?: string[] }>('preview', ...args)
  })
  const origin = report?.preview_urls?.[0]
  if (origin) return new URL(`${bundle.editions[0].manifest.baseurl}/`, origin).href
  throw new SiteError('The preview was uploaded, but has no address.', {
    file: config.file,
    remedy: 'Set preview_urls = true, and run "npx edgewick deploy" once.',
  })
}

/** Tells whether there was one. */
export async function deletePreview(site: string, { branch }: PreviewFlags): Promise<boolean> {
  const config = await requireWranglerConfig(site)
  const name = previewName(branch ?? currentBranch(site), config.settings.name)
  try {
    await Wrangler.use({ site, settings: settingsForUpload(config) }, (wrangler) =>
      wrangler.run('preview', 'delete', `--name=${name}`, '--skip-confirmation'),
    )
    return true
  } catch (error) {
    if (error instanceof WranglerError && NO_SUCH_PREVIEW.test(error.message)) return false
    throw error
  }
}
