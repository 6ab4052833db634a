import picomatch from 'picomatch'
import type { Builder } from '../../../src/builder.ts'
import type { Log } from '../../../src/log.ts'
import { deepCopy, deepMerge } from '../../../src/values/merge.ts'
import { inspect, toText } from '../../../src/values/text.ts'
import { type Hash, isKeyed, toPlainHash, valueAt, wrapInArray } from '../../../src/values/types.ts'
import { folderSetting } from '../../source/config/load.ts'

interface Rule {
  values: Hash
  type?: string
  /** The length of its path: the longer, the more specific. */
  specificity: number
  covers(path: string): boolean
}

const OLD_TYPE_NAMES: Record<string, string> = { page: 'pages', post: 'posts', draft: 'drafts' }

function pathTest(scopePath: string, builder: Builder): (path: string) => boolean {
  if (!scopePath.includes('*')) {
    // Jekyll 4 compares the start of the text, so "doc" also covers "docs/". In Jekyll 3 "docs/" covers nothing.
    if (builder.scopesDefaultsByPrefix || scopePath === '') return (path) => path.startsWith(scopePath)
    return (path) => `${path}/`.startsWith(`${scopePath}/`)
  }
  const glob = scopePath.replace(/\/$/, '')
  return picomatch([glob, `${glob}/**`])
}

function readRule(entry: Hash, collectionsFolder: string, builder: Builder): Rule {
  const scope = toPlainHash(entry.scope)
  const written = typeof scope.path === 'string' ? scope.path.normalize() : ''
  const prefix = `${collectionsFolder}/`
  const path = collectionsFolder !== '' && written.startsWith(prefix) ? written.slice(prefix.length) : written
  const type = scope.type === undefined ? undefined : toText(scope.type)
  // Glim's spelling: globs that must match the whole path.
  const globs = [...wrapInArray(entry.match), ...wrapInArray(scope.glob)].map((glob) =>
    toText(glob).normalize().replace(/\/$/, '/**'),
  )
  const [inScope, inGlobs] = [
    pathTest(path, builder),
    globs.length > 0 ? picomatch(globs, { dot: true, nocase: true }) : () => true,
  ]
  return {
    values: toPlainHash(entry.values),
    type: type !== undefined && Object.hasOwn(OLD_TYPE_NAMES, type) ? OLD_TYPE_NAMES[type] : type,
    specificity: written.replace(/^\//, '').length,
    covers: (file) => inScope(file) && inGlobs(file),
  }
}

function outranks(rule: Rule, best: Rule): boolean {
  if (rule.specificity !== best.specificity) return rule.specificity > best.specificity
  return rule.type !== undefined || best.type === undefined
}

/** The `defaults:` of the configuration, and over them those of each collection. */
export class FrontMatterDefaults {
  readonly #rules: Rule[] = []
  /** By which rules apply: few sites have more than a handful of combinations. */
  readonly #merged = new Map<string, Hash>()

  readonly #collections: Hash

  constructor(config: Hash, { builder, log }: { builder: Builder; log: Log }) {
    this.#collections = toPlainHash(config.collections)
    for (const entry of Array.isArray(config.defaults) ? config.defaults : []) {
      if (isKeyed(toPlainHash(entry).values)) {
        this.#rules.push(readRule(toPlainHash(entry), folderSetting(config.collections_dir).normalize(), builder))
      } else {
        const message = `This entry of "defaults" is left out: ${inspect(entry)}.`
        log.warn({ file: '_config.yml', message, remedy: 'Give it a "values:" with keys under it.' })
      }
    }
  }

  /** A copy that the caller may change. */
  for(path: string, type: string | undefined): Hash {
    const file = path.replace(/^\//, '').normalize()
    const applies = this.#rules.map((rule) => (rule.type === undefined || rule.type === type) && rule.covers(file))
    const key = applies.reduce((text, one) => text + (one ? '+' : '-'), `${type} `)
    let values = this.#merged.get(key)
    if (!values) {
      const ofCollection = type === undefined ? {} : toPlainHash(toPlainHash(valueAt(this.#collections, type)).defaults)
      values = deepMerge(merge(this.#rules.filter((_, index) => applies[index])), ofCollection)
      this.#merged.set(key, values)
    }
    return deepCopy(values)
  }
}

function merge(rules: Rule[]): Hash {
  let values: Hash = {}
  let best: Rule | undefined
  for (const rule of rules) {
    if (!best || outranks(rule, best)) best = rule
    values = best === rule ? deepMerge(values, rule.values) : deepMerge(rule.values, values)
  }
  return values
}
