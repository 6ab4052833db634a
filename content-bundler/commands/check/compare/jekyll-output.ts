import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { SiteError } from '../../../../src/errors.ts'
import { type Hash, isTruthy } from '../../../../src/values/types.ts'
import type { Output } from '../../../pack/routes.ts'
import { decodeText } from '../../../source/input/decode.ts'
import type { Findings } from '../findings.ts'
import { differenceOf } from './difference.ts'

/** Source maps of Sass, and a repository that the output is published from. */
const NOT_FOR_READERS = /\.css\.map$|^\/\.(?:git|svn)(?:\/|$)/
const REBUILD = 'build with Jekyll again from the same sources, JEKYLL_ENV and flags.'

/** The folder given to `--against`. */
export class JekyllOutput {
  /** When its newest file was written, to the second. */
  readonly builtAt: number
  /** The files that no output has been compared with yet, by their path in the site. */
  readonly #unmatched = new Map<string, string>()
  readonly #findings: Findings
  #hasDifferences = false

  constructor(folder: string, findings: Findings) {
    this.#findings = findings
    const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    let newest = 0
    for (const entry of isFolder ? readdirSync(folder, { recursive: true, withFileTypes: true }) : []) {
      const file = join(entry.parentPath, entry.name)
      const path = `/${relative(folder, file).split(sep).join('/').normalize()}`
      const stats = NOT_FOR_READERS.test(path) ? undefined : statSync(file, { throwIfNoEntry: false })
      if (!stats?.isFile()) continue
      this.#unmatched.set(path, file)
      newest = Math.max(newest, stats.mtimeMs)
    }
    this.builtAt = Math.floor(newest / 1000) * 1000
    if (this.#unmatched.size > 0) return
    throw new SiteError(`${folder} holds no output of Jekyll's.`, {
      remedy: 'Run "jekyll build", and name its folder.',
    })
  }

  /** `content` is a rendered page or the bytes of a static file; a page that failed has none. */
  compare({ path, file }: Output, content: string | Buffer | undefined, masksTime: boolean): void {
    const twin = this.#unmatched.get(path.normalize())
    this.#unmatched.delete(path.normalize())
    if (content === undefined || NOT_FOR_READERS.test(path)) return
    const add = this.#findings.add.bind(this.#findings, 'difference')
    if (twin === undefined) {
      const remedy = `If it is not to be published, list it under "exclude". Otherwise, ${REBUILD}`
      add('error', { file, path, message: `Only Edgewick gives ${path}.`, remedy })
      return
    }
    const expected = readFileSync(twin)
    if (typeof content !== 'string') {
      if (!content.equals(expected))
        add('error', { file, path, message: `The file ${path} differs.`, remedy: `If it is out of date, ${REBUILD}` })
      return
    }
    const difference = differenceOf(path, decodeText(expected), content, masksTime ? this.builtAt : undefined)
    if (!difference) return
    this.#hasDifferences = true
    const { jekyll, edgewick, signature, onlyColours } = difference
    const shown = { file, path, jekyll, edgewick }
    if (onlyColours) {
      const remedy = 'Look at the page: the text is the same, and only the highlighter differs.'
      add('warning', { ...shown, message: `The colours of code differ in ${path}.`, remedy }, file, 'colours')
    } else if (/\.s[ac]ss$/i.test(file)) {
      const remedy =
        'Look at the site: Edgewick compiles with Dart Sass, and another compiler may spell one style otherwise.'
      add('warning', { ...shown, message: `The compiled ${path} differs.`, remedy }, file, signature)
    } else add('error', { ...shown, message: `${path} differs.`, remedy: remedyFor(jekyll) }, file, signature)
  }

  /** `tools` are the site's files that only run Edgewick, such as package.json. Jekyll copies them, and no reader misses them. */
  reportUnmatched(tools: string[]): void {
    for (const file of tools) this.#unmatched.delete(`/${file}`)
    for (const path of this.#unmatched.keys()) {
      const remedy = `If a Ruby plugin makes it, port the plugin. Otherwise, ${REBUILD}`
      this.#findings.add('difference', 'error', { path, message: `Only Jekyll gives ${path}.`, remedy })
    }
  }

  /** The commonest cause of differences in a site that has nothing wrong with it. */
  reportTimeZone({ timezone }: Hash): void {
    const machine = new Intl.DateTimeFormat().resolvedOptions().timeZone
    if (!this.#hasDifferences || isTruthy(timezone) || /^(?:Etc\/)?(?:UTC|GMT|Unknown)$/.test(machine ?? 'UTC')) return
    this.#findings.add('source', 'warning', {
      file: '_config.yml',
      message: `With no "timezone", Jekyll's dates are in this machine's zone and Edgewick's in UTC.`,
      remedy: `Add "timezone: ${machine}".`,
    })
  }
}

function remedyFor(jekyll: string): string {
  if (jekyll.includes('localhost:4000'))
    return 'This is the output of "jekyll serve". Run "jekyll build", and check again.'
  return 'Look for the cause among the plugins above, and in docs/compatibility.md.'
}
