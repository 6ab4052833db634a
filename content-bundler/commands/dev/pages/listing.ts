import { compareStrings } from '../../../../src/values/strings.ts'
import type { Edition } from '../../../pack/edition.ts'
import { html, wholePage } from './html.ts'

export interface Folder {
  /** With the baseurl and a final slash. */
  path: string
  isTop: boolean
  /** Each name with its source file. A folder's name ends in a slash, and it has none. */
  entries: Map<string, string | undefined>
}

/** A folder of what `build` would write, so it shows nothing that is not published. */
export function folderAt(requested: string, { outputs, manifest: { baseurl } }: Edition): Folder | undefined {
  const path = requested.replace(/\/?$/, '/')
  if (!path.startsWith(`${baseurl}/`)) return undefined
  const prefix = path.slice(baseurl.length)
  const entries: Folder['entries'] = new Map()
  for (const [key, { file }] of outputs) {
    if (!key.startsWith(prefix)) continue
    const slash = key.indexOf('/', prefix.length)
    if (slash === -1) entries.set(key.slice(prefix.length), file)
    else entries.set(key.slice(prefix.length, slash + 1), undefined)
  }
  return entries.size > 0 || prefix === '/' ? { path, entries, isTop: prefix === '/' } : undefined
}

export function listingPage({ path, entries, isTop }: Folder): string {
  const names = [...entries.keys()].sort(
    (left, right) => Number(right.endsWith('/')) - Number(left.endsWith('/')) || compareStrings(left, right),
  )
  const rows = [...(isTop ? [] : ['../']), ...names].map((name) => {
    const address = encodeURIComponent(name).replace(/%2F$/, '/')
    return html`<tr><td><a href="${address}">${name}</a></td><td><code>${entries.get(name)}</code></td></tr>\n`
  })
  return wholePage(
    `Index of ${path}`,
    html`<h1>Index of ${path}</h1>
<p class="faint">This folder has no index page. Only <code>edgewick dev</code> lists it.</p>
<table>${rows}</table>`,
  )
}

export function notFoundPage(path: string, baseurl: string): string {
  return wholePage(
    'Not found',
    html`<h1>Nothing is published at ${path}</h1>
<p>Go to <a href="${baseurl}/">the home page</a>, or add a <code>404.html</code> to be shown here.</p>`,
  )
}
