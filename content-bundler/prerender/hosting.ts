import { readFileSync } from 'node:fs'
import type { Hosting, RedirectRule } from '../../src/bundle/format.ts'
import { toProblem } from '../../src/errors.ts'
import { withoutFinalSlash } from '../../src/hosting/redirects.ts'
import type { BlobWriter } from '../pack/blob-writer.ts'
import { type Edition, ROUTE_SHARD_SIZE } from '../pack/edition.ts'
import { frozenTime } from '../project/project.ts'
import { ownHosts } from '../site/own-hosts.ts'
import { readHeadersFile } from '../source/hosting/headers-file.ts'
import { readRedirectsFile } from '../source/hosting/redirects-file.ts'
import { isExact, type OnUnhonoured } from '../source/hosting/rule-file.ts'
import { LocalRenderer } from './local-renderer.ts'

/** What a static host would take from the site. Liquid may write `_headers` and `_redirects`, so this may render them. */
export async function hostingOf(edition: Edition, writer: BlobWriter): Promise<Hosting> {
  const { project } = edition.site
  const [headers, redirects] = [await open('_headers', edition, writer), await open('_redirects', edition, writer)]
  const hosting: Hosting = { hosts: ownHosts(edition.site), isDated: frozenTime(project) ? undefined : true }
  if (headers) hosting.headers = readHeadersFile(headers.text, headers.report)
  if (redirects) {
    const wasOnNetlify = project.files.isFile('netlify.toml')
    const { rules, followsNetlify } = readRedirectsFile(redirects.text, wasOnNetlify, redirects.report)
    hosting.redirects = { ...packRedirects(rules, writer), ignoreFinalSlash: followsNetlify || undefined }
  }
  return hosting
}

function packRedirects(rules: RedirectRule[], writer: BlobWriter): NonNullable<Hosting['redirects']> {
  const exact = rules.filter(({ pattern }) => isExact(pattern))
  const byPath = Map.groupBy(exact, ({ pattern }) => withoutFinalSlash(pattern))
  return {
    exact: writer.dictionary(byPath, ROUTE_SHARD_SIZE),
    patterns: rules.filter(({ pattern }) => !isExact(pattern)),
  }
}

interface RuleFile {
  text: string
  report: OnUnhonoured
}

async function open(name: string, edition: Edition, writer: BlobWriter): Promise<RuleFile | undefined> {
  const { site, outputs, manifest } = edition
  const { log, files, plugins } = site.project
  const output = outputs.get(`/${name}`)
  if (!output) {
    const message = 'This file has no effect, because Jekyll passes over names that start with an underscore.'
    const isExcluded = [site.config.exclude].flat().includes(name)
    if (files.isFile(name) && !isExcluded) {
      log.warn({ file: name, message, remedy: `Add ${name} to "include" in _config.yml, or else to "exclude".` })
    }
    return undefined
  }

  const { file } = output
  const isStatic = 'static' in output
  const report: OnUnhonoured = ({ number }, { message, remedy, isGuard }) => {
    const subject = isStatic ? 'This line' : `Line ${number} of this page's output`
    const line = isStatic ? number : undefined
    log[isGuard ? 'error' : 'warn']({ file, line, message: `${subject} has no effect: ${message}.`, remedy })
  }
  if (isStatic) return { text: readFileSync(output.static.source, 'utf8'), report }
  try {
    const renderer = await LocalRenderer.open({ ...manifest, ahead: { entries: {} } }, writer.blobs, plugins, log)
    const { id, document } = output.listing
    return { text: site.givenOutputs.get(document) ?? (await renderer.visit().render(id)).page.output, report }
  } catch (error) {
    log.error(toProblem(error))
    return undefined
  }
}
