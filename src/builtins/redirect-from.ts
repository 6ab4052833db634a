import { definePlugin, type Logger, SiteError, type SourcePage, type SourceSite } from '../api/index.ts'
import { htmlText, scriptSafe } from './support/markup.ts'
import { writtenDocuments } from './support/site.ts'
import { hashOf, isHash, isSet, listOf, optionsOf, textOf } from './support/values.ts'

const DEFAULTS = { json: true }

export default definePlugin((plugin) => {
  const options = optionsOf(plugin.config.redirect_from, DEFAULTS)

  plugin.generator((site) => {
    const hasLayout = site.layoutNames.includes('redirect')
    const isHttp = redirectMode(site) === 'http'
    const targets: Record<string, string> = {}

    const redirect = (page: SourcePage, from: string, target: string): void => {
      const to = site.filters.absolute_url(target)
      targets[from] = to
      const layout = hasLayout ? 'redirect' : null
      Object.assign(page.data, { sitemap: false, layout, redirect: { from, to }, written_by: plugin.name })
      // Without the site's own host, so that a preview's redirects stay in the preview.
      if (isHttp) page.redirect = target.startsWith('//') ? to : site.filters.relative_url(target)
    }

    for (const page of [...writtenDocuments(site), ...site.pages]) {
      for (const path of addresses(page, 'redirect_from', plugin.log)) {
        if (/[?#]|^https?:\/\//i.test(path)) {
          const cause = 'only the path of an address is matched. Write it with no host, "?" or "#"'
          plugin.log.warn(`${page.file}: the redirect from "${path}" can never answer, because ${cause}.`)
        }
        const permalink = path.replace(/^\/?/, '/')
        const stub = site.addPage({ path: 'redirect.html', file: page.file, data: { permalink } })
        redirect(stub, permalink, page.url)
        // It would take the page's place, and redirect to itself for ever.
        if (stub.outputPath === page.outputPath) site.pages.pop()
      }
      const [target] = addresses(page, 'redirect_to', plugin.log)
      if (target !== undefined) redirect(page, page.url, target)
    }

    if (options.json !== false && site.readFile('redirects.json') === undefined) {
      const data = { layout: null, render_with_liquid: false }
      site.addPage({ path: 'redirects.json', data, content: JSON.stringify(targets) })
    }
  })

  // The generator leaves the content, since lists of posts still show its excerpt.
  plugin.hook('resources', 'pre_render', (page) => {
    if (page.data.written_by === plugin.name) page.content = ''
  })

  plugin.hook(
    'resources',
    'post_render',
    (page) => {
      const { written_by, layout, redirect } = page.data
      if (written_by === plugin.name && !isSet(layout)) page.output = redirectPage(textOf(hashOf(redirect).to))
    },
    { priority: 'highest' },
  )
})

function redirectMode({ config }: SourceSite): unknown {
  const mode = hashOf(config.edgewick).redirects ?? 'http'
  if (mode === 'http' || mode === 'page') return mode
  throw new SiteError(`"edgewick.redirects" cannot be "${textOf(mode)}".`, {
    file: '_config.yml',
    remedy: 'Use "http" for a 301, or "page" to serve the redirecting page with 200.',
  })
}

function addresses({ data, file }: SourcePage, key: string, log: Logger): string[] {
  const values = listOf(data[key])
  if (values.some(isHash)) {
    log.warn(
      `${file}: an entry of "${key}" is not an address, and is left out. Put quotes around any that has ": " in it.`,
    )
  }
  return values.filter((value) => !isHash(value)).map((value) => textOf(value).trim())
}

/** Sends on a browser that is given the file with no 301. */
function redirectPage(url: string): string {
  const [href, heading] = [htmlText(url), 'Redirecting&hellip;']
  const elements = [
    '<meta charset="utf-8">',
    `<title>${heading}</title>`,
    `<link rel="canonical" href="${href}">`,
    `<script>location=${scriptSafe(JSON.stringify(url))}</script>`,
    `<meta http-equiv="refresh" content="0; url=${href}">`,
    '<meta name="robots" content="noindex">',
    `<h1>${heading}</h1>`,
    `<a href="${href}">Click here if you are not redirected.</a>`,
  ]
  return `<!DOCTYPE html>\n<html lang="en-US">\n  ${elements.join('\n  ')}\n</html>\n`
}
