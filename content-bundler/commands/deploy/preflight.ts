import { describePlace, SiteError } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import { layOutAssets } from '../../emit/worker/asset-layout.ts'
import { buildWorkerScript } from '../../emit/worker/script/worker-script.ts'
import type { WorkerParts } from '../../emit/worker/write-bundle.ts'
import type { Terminal } from '../support/terminal.ts'
import type { VerifyOptions } from '../verify/index.ts'
import type { RuntimeSettings } from '../verify/trial-worker.ts'
import { checkTemplates } from './check-templates.ts'
import { emptiness } from './emptiness.ts'
import { checkLimits, type Findings } from './limits.ts'

export interface UploadFlags {
  verify?: boolean
  dryRun?: boolean
  quiet?: boolean
}

/** Makes the parts of a Worker, unless anything is wrong with the site or too large for the platform. */
export async function preflight(
  bundle: Bundle,
  entry: 'assets' | 'kv' | 'preview',
  { verify, runtime }: UploadFlags & { runtime?: RuntimeSettings },
  terminal: Terminal,
): Promise<Omit<WorkerParts, 'settings'>> {
  const script = await buildWorkerScript(entry, bundle.project.plugins)
  // A file that Assets served by itself would stay as it was deployed, whatever KV says later.
  const layout = layOutAssets(bundle, { allPrivate: entry === 'kv' })
  const findings = [checkLimits(layout, script.code), await checkTemplates(bundle)]
  // The other entries have the same engine and plugins, behind another store or a password.
  if (verify) findings.push(await renderInWorker(bundle, { script: entry === 'assets' ? script : undefined, runtime }))

  const missing = bundle.project.leftOut.all
    .filter(({ isNeeded }) => isNeeded)
    .map(({ problem }) => ({ ...problem, message: `${problem.message} The site must not go out without it.` }))
  const errors = [...missing, ...findings.flatMap(({ errors }) => errors)]
  const failsAt = new Set(errors.map(describePlace))
  for (const warning of findings.flatMap(({ warnings }) => warnings)) {
    if (warning.file === undefined || !failsAt.has(describePlace(warning))) terminal.warn(warning)
  }
  terminal.flush()
  // The Worker fails again on what the templates showed.
  const distinct = new Map(errors.map((error) => [`${describePlace(error)} ${error.message}`, error]))
  for (const error of [...emptiness(bundle), ...distinct.values()]) terminal.error(error)
  // These include the bundler's own, for the files that it had to leave out.
  if (terminal.errorCount > 0) throw new SiteError('Nothing was uploaded.', { remedy: 'Mend the errors above.' })
  return { script, layout }
}

async function renderInWorker(bundle: Bundle, options: VerifyOptions): Promise<Findings> {
  const { verifyInWorker } = await import('../verify/index.ts')
  const { failures, logged } = await verifyInWorker(bundle, options)
  return { errors: failures.map(({ problem }) => problem), warnings: logged.map(({ message }) => ({ message })) }
}
