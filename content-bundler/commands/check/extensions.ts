import { messageOf } from '../../../src/errors.ts'
import { toPlainHash } from '../../../src/values/types.ts'
import { type Bundle, makeBundle } from '../../bundler.ts'
import type { Output } from '../../pack/routes.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import { openProject } from '../../project/project.ts'
import { SILENT } from '../../project/silent-log.ts'
import { EXTENSION_KEYS } from '../../site/model/extension-keys.ts'
import type { Site } from '../../site/model/site.ts'
import { ownSettings, type SiteOptions } from '../../source/config/load.ts'
import type { Findings } from './findings.ts'

const READS_MARKDOWN = /\{[{%][^}]{0,300}["'.]markdown\b/
const REMEDY =
  'If the key is your own, put "edgewick: { extensions: false }" into _config.yml. To keep its meaning and drop this message, write "true" there.'

/** By file, the keys that could change it. Most sites have none, and so are not bundled a second time. */
function suspectsIn(site: Site): Map<string, string[]> {
  const documents = [...site.documents, ...site.pages]
  const templates = [...site.templates.values()].map(({ body }) => body)
  const sources = [...templates, ...documents.filter(({ hasLiquid }) => hasLiquid).map(({ content }) => content)]
  const readsMarkdown = sources.some((source) => typeof source === 'string' && READS_MARKDOWN.test(source))
  const suspects = new Map<string, string[]>()
  for (const item of [...documents, ...site.staticFiles]) {
    if ('isSourceMap' in item && item.isSourceMap) continue
    const keys = EXTENSION_KEYS.filter((key) => item.data[key])
    if (keys.length > 0 || readsMarkdown) suspects.set(item.file, keys.length > 0 ? keys : ['markdown'])
  }
  return suspects
}

/** Gives what a file becomes: its addresses, each with its text. */
async function resultsIn({
  project,
  blobs,
  editions: [{ manifest, outputs }],
}: Bundle): Promise<(file: string) => Promise<string>> {
  const renderer = await LocalRenderer.open(manifest, blobs, project.plugins, SILENT)
  // A copy of the site is made of the same files.
  const ownOutputs = [...outputs.values()].filter((output) => !('copy' in output))
  const byFile = Map.groupBy(ownOutputs, ({ file }) => file)
  const textOf = async (output: Output): Promise<string> =>
    'listing' in output ? (await renderer.visit().render(output.listing.id)).page.output : ''
  return async (file) => {
    const results: string[] = []
    for (const output of byFile.get(file) ?? []) results.push(output.path, await textOf(output).catch(messageOf))
    return JSON.stringify(results)
  }
}

/** Names the files that come out otherwise with `edgewick.extensions: false`, and so otherwise than from Jekyll. */
export async function reportExtensions(bundle: Bundle, options: SiteOptions, findings: Findings): Promise<void> {
  const [{ site }] = bundle.editions
  const suspects = ownSettings(site.config).extensions === undefined ? suspectsIn(site) : undefined
  if (!suspects?.size) return

  const edgewick = { ...toPlainHash(options.overrides?.edgewick), extensions: false }
  const overrides = { ...options.overrides, edgewick, time: site.time.toISOString() }
  const plain = await makeBundle(await openProject({ ...options, overrides }, SILENT), 'local')
  const [ours, jekylls] = [await resultsIn(bundle), await resultsIn(plain)]
  for (const [file, keys] of suspects) {
    if ((await ours(file)) === (await jekylls(file))) continue
    const named = keys.map((key) => `"${key}"`).join(' or ')
    const message = `The key ${named} means something to Edgewick, and changes this file. To Jekyll it is plain data.`
    // It may well be meant, so it must not fail `--strict`.
    findings.add('source', 'note', { file, message, remedy: REMEDY }, file, message)
  }
}
