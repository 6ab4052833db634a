import type { Page, SourceSite } from '../api/types.ts'
import type { Hook } from '../chain/hooks.ts'
import type { Problem } from '../errors.ts'
import { isThenable } from './failure.ts'

/* What a plugin may do without any effect. Each gets a warning, since an error would stop plugins that work otherwise. */

const OPTIONS = {
  filter: ['from', 'to', 'extensions', 'priority', 'bundleTime', 'name'],
  markdown: ['bundleTime'],
  liquidFilter: ['bundleTime'],
  tag: ['parse', 'bundleTime'],
  block: ['parse', 'render', 'children', 'bundleTime'],
  generator: ['priority'],
  command: ['description', 'arguments', 'options'],
  route: ['cache'],
  hook: ['priority', 'reloadable', 'bundleTime'],
}

/** The methods of `plugin` that register a callback. */
export type Registrar = keyof typeof OPTIONS

export function unknownOptions(registrar: Registrar, options: object | undefined, what: string): Problem[] {
  const known = OPTIONS[registrar]
  return Object.keys(options ?? {})
    .filter((key) => !known.includes(key))
    .map((key) => ({
      message: `gives ${what} the option "${key}", which does not exist and is passed over.`,
      remedy: `Use one of: ${known.join(', ')}.`,
    }))
}

/** A thing that a hook can change, too early or too late for that to count. */
interface Watch {
  name: string
  read(subject: Page & SourceSite): unknown
  remedy: string
}

const SETTLED = 'The bundler has settled it. Change the page in a post_read hook or a generator.'
const field = (key: keyof Page, remedy: string): Watch => ({ name: `page.${key}`, read: (page) => page[key], remedy })

const OF_EVERY_RENDER: Watch[] = [
  ...(['url', 'path', 'file', 'outputExtension', 'collection', 'draft'] as const).map((key) => field(key, SETTLED)),
  { name: 'page.data.permalink', read: (page) => page.data.permalink, remedy: SETTLED },
  { name: 'page.data.published', read: (page) => page.data.published, remedy: SETTLED },
]
const OUTPUT = field('output', 'Set it in a post_render hook.')
const CONTENT = field('content', 'The layouts have used it by then. Set it in post_convert, or set page.output.')
const OF_PAGES: Record<string, Watch[]> = {
  pre_render: [...OF_EVERY_RENDER, OUTPUT],
  post_convert: [...OF_EVERY_RENDER, OUTPUT],
  post_render: [...OF_EVERY_RENDER, CONTENT],
  post_write: [...OF_EVERY_RENDER, OUTPUT, CONTENT],
}
const OF_WRITTEN_SITE: Watch = {
  name: "the site's pages or files",
  read: ({ pages, documents, staticFiles }) => [pages.length, documents.length, staticFiles.length].join(),
  remedy: 'The site is written by then. Add and remove them in a generator.',
}

/** The same hook of a built-in owner, which reports each change of its that is lost. */
export function reportingLostChanges(
  { owners, event, description, run }: Hook,
  warn: (problem: Problem) => void,
): Hook['run'] {
  const isOfSite = owners.includes('site')
  const watches = isOfSite ? [OF_WRITTEN_SITE].filter(() => event === 'post_write') : (OF_PAGES[event] ?? [])
  if (watches.length === 0) return run
  return (subject, ...rest) => {
    const values = (): unknown[] => watches.map(({ read }) => read(subject as Page & SourceSite))
    const before = values()
    const compare = (): void => {
      for (const [index, value] of values().entries()) {
        const { name, remedy } = watches[index] as Watch
        if (!Object.is(value, before[index]))
          warn({ message: `changes ${name} in ${description}, to no effect.`, remedy })
      }
    }
    const result = run(subject, ...rest)
    return isThenable(result) ? result.then(compare) : compare()
  }
}
