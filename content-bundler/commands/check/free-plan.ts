import type { Bundle } from '../../bundler.ts'
import { withCopies } from '../../pack/copies.ts'
import type { Edition } from '../../pack/edition.ts'
import { excess } from '../../prerender/cost.ts'
import { Estimator } from '../../prerender/estimator.ts'
import { lazyPages } from '../../prerender/lazy-pages.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import { SILENT } from '../../project/silent-log.ts'
import type { Findings as Limits } from '../deploy/limits.ts'
import type { Findings } from './findings.ts'

/** `--json` shows these names. */
export interface FreePlan {
  fits: boolean
  /** Pages that the Worker renders. */
  lazyPages: number
  /** Those of them that need more than the plan gives. */
  heavyLazyPages: number
  /** Pages that are rendered ahead for their cost. */
  heavyPages: number
}

function noteHeavyPages({ catalogue, heavy }: Edition, findings: Findings): void {
  const remedy =
    'It is rendered ahead on each deploy, so the free plan can serve it. Lighten it only for quicker deploys.'
  for (const { id, document } of catalogue.all.filter(({ id }) => heavy.has(id))) {
    const message = `This page ${heavy.get(id)}.`
    findings.add('heavy', 'note', { file: document.file, message, remedy }, document.file, message)
  }
}

/** The bundler tries only some pages of each kind. This tries all that it left to the Worker. */
export async function reportFreePlan(bundle: Bundle, limits: Limits, findings: Findings): Promise<FreePlan> {
  const { blobs, project } = bundle
  const counts = { lazyPages: 0, heavyLazyPages: 0, heavyPages: 0 }
  for (const edition of withCopies(bundle.editions[0])) {
    noteHeavyPages(edition, findings)
    const lazy = lazyPages(edition, blobs)
    const renderer = await LocalRenderer.open(edition.manifest, blobs, project.plugins, SILENT)
    const estimator = await Estimator.open(renderer, lazy)
    for (const [index, { id, document }] of lazy.entries()) {
      project.log.progress?.('Estimating', index + 1, lazy.length)
      const reason = excess(await estimator.cost(id))
      if (!reason) continue
      counts.heavyLazyPages++
      const message = `This page ${reason}, and is left to the Worker.`
      const remedy = 'Name it under "prerender" in the edgewick settings of _config.yml, or use the paid plan.'
      findings.add('heavy', 'warning', { file: document.file, message, remedy }, document.file, message)
    }
    counts.lazyPages += lazy.length
    counts.heavyPages += edition.heavy.size
  }
  return { fits: counts.heavyLazyPages + limits.errors.length + limits.warnings.length === 0, ...counts }
}
