import { rubyTagsIn } from '../../project/plugins/needed-ruby.ts'
import type { Project } from '../../project/project.ts'
import type { Findings } from './findings.ts'

/** A gem or a file of `_plugins` that Jekyll loads and Edgewick does not. */
export interface MissingPlugin {
  name: string
  /** Known only for a file, whose text is searched and never run. */
  tags: string[]
  filters: string[]
}

const FEATURES: [RegExp, string][] = [
  [/<\s*(?:Jekyll::)?Generator\b/, 'a generator'],
  [/<\s*(?:Jekyll::)?Converter\b/, 'a converter'],
  [/\bHooks\.register\b/, 'hooks'],
  [/<\s*(?:Jekyll::)?Command\b/, 'a command'],
]

const namesIn = (source: string, pattern: RegExp): string[] =>
  Array.from(source.matchAll(pattern), ([, name]) => name as string)

/** What a file would have added, from its text. */
function contentsOf(source: string): Omit<MissingPlugin, 'name'> & { summary: string } {
  const tags = rubyTagsIn(source)
  const filters = source.includes('register_filter') ? namesIn(source, /^[ \t]*def (\w+)[ (]+\w/gm) : []
  const adds = [
    ...tags.map((name) => `the tag "${name}"`),
    ...(filters.length > 0 ? ['filters'] : []),
    ...FEATURES.filter(([pattern]) => pattern.test(source)).map(([, feature]) => feature),
  ]
  return { tags, filters, summary: adds.length > 0 ? ` It adds ${new Intl.ListFormat('en').format(adds)}.` : '' }
}

/** Call it once the pages are rendered, since a plugin may find only then that it cannot run. */
export function reportMissingPlugins({ files, leftOut }: Project, findings: Findings): MissingPlugin[] {
  return leftOut.all.map(({ name, problem, isNeeded }) => {
    const isFile = name.endsWith('.rb') && files.isFile(name)
    const { summary, ...names } = contentsOf(isFile ? files.text(name) : '')
    findings.takeLogged(({ file, message }) => file === problem.file && message === problem.message)
    const file = problem.file ?? (files.isFile('_config.yml') ? '_config.yml' : undefined)
    findings.add('plugin', isNeeded ? 'error' : 'warning', { ...problem, file, message: problem.message + summary })
    return { name, ...names }
  })
}
