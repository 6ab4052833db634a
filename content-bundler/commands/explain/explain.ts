import type { DocumentId, DocumentRecord } from '../../../src/bundle/format.ts'
import type { Step } from '../../../src/chain/chain.ts'
import { type Problem, SiteError, toProblem } from '../../../src/errors.ts'
import type { Observer } from '../../../src/render/view.ts'
import { escapePath } from '../../../src/values/uri.ts'
import { contentTypeOf } from '../../../src/worker/responses.ts'
import { isRedirect, type Match, requestPath } from '../../../src/worker/routing.ts'
import type { Bundle } from '../../bundler.ts'
import type { Edition } from '../../pack/edition.ts'
import { excess } from '../../prerender/cost.ts'
import { Estimator } from '../../prerender/estimator.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import { routeIn } from '../support/route.ts'
import { describeReads, type Read } from './reads.ts'

export interface Explanation {
  /** The path that answers, after any redirect. */
  path: string
  source: string
  /** The file that `build` writes. */
  output: string
  type: string
  size?: number
  /** Absent for a static file. */
  render?: Render
}

export interface Render {
  record: DocumentRecord
  /** One that failed has no time. */
  steps: { step: Step; milliseconds?: number }[]
  milliseconds: number
  /** Innermost first. */
  layouts: string[]
  includes: string[]
  reads: Read[]
  /** Why it is too heavy for the edge, if it is. */
  heavy?: string
  failure?: Problem
}

/** `address` is a URL, a path with or without the baseurl, or a source file. */
function locatePage(address: string, bundle: Bundle): Match & { path: string } {
  const [{ outputs, manifest }] = bundle.editions
  const { baseurl } = manifest
  const url = URL.parse(/^https?:\/\//.test(address) ? address : `http://localhost/${address}`)
  const written = [...outputs].find(([, { file }]) => file === address.replace(/^\.\//, ''))?.[0]
  const asked = url ? [requestPath(url), baseurl + requestPath(url)] : []
  for (let path of [...(written ? [baseurl + written] : []), ...asked]) {
    let found = routeIn(bundle, url?.hostname ?? '', path)
    while (isRedirect(found)) {
      path = found.redirectTo
      found = routeIn(bundle, url?.hostname ?? '', path)
    }
    if (found) return { ...found, path: escapePath(path) }
  }
  throw new SiteError(`Nothing is published at ${address}.`, {
    remedy: 'Give a path such as /about/, or a source file. A draft needs --drafts, and a future post --future.',
  })
}

/** Renders one page as a cold isolate would, and notes what that takes. */
export async function explain(address: string, bundle: Bundle): Promise<Explanation> {
  const { project, blobs } = bundle
  const [edition] = bundle.editions
  const { route, file, path } = locatePage(address, bundle)
  const published = edition.outputs.get(file)
  const ownType = published && 'listing' in published ? published.listing.contentType : undefined
  const type = ownType ?? contentTypeOf(file, edition.manifest)
  const common = { path, source: published?.file ?? file, output: file.slice(1), type }
  if (typeof route === 'object' && 'blob' in route) return { ...common, size: route.size }

  const { id, copy } = typeof route === 'number' ? { id: route, copy: undefined } : route
  const { manifest, catalogue } = copy === undefined ? edition : (edition.copies[copy] as Edition)
  const openRenderer = (): Promise<LocalRenderer> => LocalRenderer.open(manifest, blobs, project.plugins, project.log)
  const { output, ...render } = await observe(await openRenderer(), id)
  const pages = catalogue.all.filter(({ outputPath }) => outputPath !== undefined)
  const cost = await (await Estimator.open(await openRenderer(), pages)).cost(id)
  const size = output === undefined ? undefined : Buffer.byteLength(output)
  return { ...common, size, render: { ...render, heavy: excess(cost) } }
}

async function observe(renderer: LocalRenderer, id: DocumentId): Promise<Render & { output?: string }> {
  const steps: Render['steps'] = []
  const [layouts, includes] = [new Set<string>(), new Set<string>()]
  const observer: Observer = {
    step(step) {
      const [timed, start]: [Render['steps'][number], number] = [{ step }, performance.now()]
      steps.push(timed)
      return () => {
        timed.milliseconds = performance.now() - start
      }
    },
    template: (kind, file) => void (kind === 'layout' ? layouts : includes).add(file),
  }
  const visit = renderer.visit({ observer })
  const start = performance.now()
  const outcome = await visit.render(id).then(
    ({ page }) => ({ output: page.output }),
    (error) => ({ failure: toProblem(error) }),
  )
  return {
    ...outcome,
    milliseconds: performance.now() - start,
    record: visit.reader.record(id),
    steps,
    layouts: [...layouts],
    includes: [...includes],
    reads: describeReads(visit.reader),
  }
}
