import { SiteError } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import { layOutAssets } from '../../emit/worker/asset-layout.ts'
import { buildWorkerScript } from '../../emit/worker/script/worker-script.ts'
import type { WorkerParts } from '../../emit/worker/write-bundle.ts'
import type { Terminal } from '../support/terminal.ts'
import { checkTemplates } from './check-templates.ts'
import { checkLimits } from './limits.ts'

export interface UploadFlags {
  verify?: boolean
  dryRun?: boolean
  quiet?: boolean
}

/** Makes the parts of a Worker, unless anything is wrong with the site or too large for the platform. */
export async function preflight(
  bundle: Bundle,
  entry: 'assets' | 'kv' | 'preview',
  { verify }: UploadFlags,
  terminal: Terminal,
): Promise<Omit<WorkerParts, 'settings'>> {
  const script = await buildWorkerScript(entry, bundle.project.plugins)
  // A file that Assets served by itself would stay as it was deployed, whatever KV says later.
  const layout = layOutAssets(bundle, { allPrivate: entry === 'kv' })
  const progress = (done: number, total: number): void => terminal.progress('Checking', done, total)
  const findings = [checkLimits(layout, script.code), await checkTemplates(bundle, { everyPage: verify, progress })]
  for (const { errors, warnings } of findings) {
    for (const warning of warnings) terminal.warn(warning)
    for (const error of errors) terminal.error(error)
  }
  // These include the bundler's own, for the files that it had to leave out.
  if (terminal.errorCount > 0) throw new SiteError('Nothing was uploaded.', { remedy: 'Mend the errors above.' })
  return { script, layout }
}
