import { readFileSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { locate, type Problem, toProblem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import type { Visit } from '../../../src/render/visit.ts'
import { extname, isHtmlExtension } from '../../../src/values/paths.ts'
import { type Bundle, makeBundle } from '../../bundler.ts'
import { layOutAssets } from '../../emit/worker/asset-layout.ts'
import type { Listing } from '../../pack/catalogue.ts'
import { ownerOf, withCopies } from '../../pack/copies.ts'
import type { Edition } from '../../pack/edition.ts'
import type { Output } from '../../pack/routes.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import { openProject } from '../../project/project.ts'
import { loadConfig, type SiteOptions } from '../../source/config/load.ts'
import { isInside } from '../../source/input/source-files.ts'
import { ownFiles } from '../../source/own-files.ts'
import { emptiness } from '../deploy/emptiness.ts'
import { checkLimits } from '../deploy/limits.ts'
import { findWranglerConfig, type WranglerSettings } from '../deploy/wrangler-config.ts'
import { verifyInWorker } from '../verify/index.ts'
import { JekyllOutput } from './compare/jekyll-output.ts'
import { reportExtensions } from './extensions.ts'
import { reportFailures } from './failures.ts'
import { type Finding, Findings } from './findings.ts'
import { type FreePlan, reportFreePlan } from './free-plan.ts'
import { reportFuturePosts } from './future-posts.ts'
import { LinkChecker } from './links.ts'
import { reportMissingPlugins } from './ruby-plugins.ts'
import { UndefinedNames } from './undefined-names.ts'

export interface CheckOptions {
  /** The absolute path of Jekyll's output. */
  against?: string
  progress?: Log['progress']
}

export interface Report {
  environment: string
  /** A sentence that says which builder the site follows, and why. */
  builderChoice: string
  pages: number
  staticFiles: number
  freePlan: FreePlan
  findings: Finding[]
}

/** Bundles the site as a deploy would, and renders every page: in workerd to see if it fails, and in Node to read it. It writes nothing. */
export async function checkSite(options: SiteOptions, { against, progress }: CheckOptions = {}): Promise<Report> {
  const findings = new Findings()
  const jekyll = against === undefined ? undefined : new JekyllOutput(against, findings)
  const { config, source } = loadConfig(options)
  const borrowsTime = jekyll !== undefined && (config.time ?? null) === null
  const overrides = {
    ...options.overrides,
    // So that the same posts are published, and the same year is printed.
    ...(borrowsTime && { time: new Date(jekyll.builtAt).toISOString() }),
    // Jekyll's output is not part of the site, whatever its folder is called.
    ...(against !== undefined && isInside(source, against) && { destination: against }),
  }
  const project = await openProject({ ...options, overrides }, { ...findings.log, progress })
  const bundle = await makeBundle(project, 'store')
  const [edition] = bundle.editions
  const { site, manifest, outputs } = edition

  const renderers = new Map<Edition, LocalRenderer>()
  for (const owner of withCopies(edition)) renderers.set(owner, await openRenderer(bundle, owner))
  const visitTo = (owner: Edition): Visit => (renderers.get(owner) as LocalRenderer).visit()
  const names = new UndefinedNames(site)
  for (const renderer of renderers.values()) names.watchFilters(renderer.site.registry.liquid)
  const links = new LinkChecker(visitTo(edition).reader, edition, findings)

  const failuresInNode = new Map<Listing, Problem>()
  const contentOf = async (output: Output): Promise<string | Buffer | undefined> => {
    try {
      if ('listing' in output)
        return (await visitTo(ownerOf(output.listing, edition)).render(output.listing.id)).page.output
      return jekyll || isHtmlExtension(extname(output.path)) ? readFileSync(output.static.source) : undefined
    } catch (error) {
      const problem = toProblem(locate(error, { file: output.file }))
      if ('listing' in output) failuresInNode.set(output.listing, problem)
      else findings.add('failure', 'error', problem, output.file)
      return undefined
    }
  }

  // In the order of rendering, a page finds the documents that it reads already converted.
  const rankOf = (output: Output): number => ('listing' in output ? output.listing.id : -1)
  const ordered = [...outputs.values()].sort((left, right) => rankOf(left) - rankOf(right))
  const readPages = async (): Promise<void> => {
    for (const output of ordered) {
      const content = await contentOf(output)
      if (content !== undefined && isHtmlExtension(extname(output.path))) await links.check(content.toString(), output)
      jekyll?.compare(output, content, borrowsTime)
      // Lets workerd have its next page, which it renders meanwhile.
      await setImmediate()
    }
  }
  const runtime = await runtimeOf(project.root, findings)
  const [verdict] = await Promise.all([verifyInWorker(bundle, { runtime }), readPages()])
  reportFailures(verdict, failuresInNode, { names, findings })
  jekyll?.reportUnmatched(ownFiles(project.files))
  jekyll?.reportTimeZone(project.config)
  names.report(reportMissingPlugins(project, findings), findings)
  await reportExtensions(bundle, { ...options, overrides }, findings)
  reportFuturePosts(site, findings)
  const freePlan = await reportPlatform(bundle, findings)

  const pages = ordered.filter((output) => 'listing' in output).length
  const { builderChoice } = project
  return {
    environment: manifest.environment,
    builderChoice,
    pages,
    staticFiles: ordered.length - pages,
    freePlan,
    findings: findings.sorted(),
  }
}

function openRenderer({ project, blobs }: Bundle, { manifest }: Edition): Promise<LocalRenderer> {
  return LocalRenderer.open(manifest, blobs, project.plugins, project.log)
}

/** A site can be checked before it has a file for wrangler. */
async function runtimeOf(root: string, findings: Findings): Promise<WranglerSettings | undefined> {
  try {
    return (await findWranglerConfig(root))?.settings
  } catch (error) {
    findings.add('platform', 'warning', toProblem(error))
    return undefined
  }
}

async function reportPlatform(bundle: Bundle, findings: Findings): Promise<FreePlan> {
  const limits = checkLimits(layOutAssets(bundle))
  for (const problem of limits.errors) findings.add('platform', 'error', problem)
  for (const problem of emptiness(bundle)) findings.add('source', 'error', problem)
  for (const problem of limits.warnings) findings.add('platform', 'warning', problem)
  return reportFreePlan(bundle, limits, findings)
}
