import { joinPath, withoutExtension } from '../../../src/values/paths.ts'
import { wrapInArray } from '../../../src/values/types.ts'
import type { Project } from '../../project/project.ts'
import { folderSetting } from '../../source/config/load.ts'
import type { Findings } from './findings.ts'

/** A gem or a file of `_plugins` that Jekyll loads and Edgewick does not. */
export interface MissingPlugin {
  name: string
  /** Known only for a file, whose text is searched and never run. */
  tags: string[]
  filters: string[]
}

const PORT = 'Port it to TypeScript (see docs/plugins.md), or remove it if the site can do without.'

const FEATURES: [RegExp, string][] = [
  [/<\s*(?:Jekyll::)?Generator\b/, 'a generator'],
  [/<\s*(?:Jekyll::)?Converter\b/, 'a converter'],
  [/\bHooks\.register\b/, 'hooks'],
  [/<\s*(?:Jekyll::)?Command\b/, 'a command'],
]

const namesIn = (source: string, pattern: RegExp): string[] =>
  Array.from(source.matchAll(pattern), ([, name]) => name as string)

function rubyFiles({ files, config }: Project): string[] {
  return wrapInArray(config.plugins_dir)
    .map(folderSetting)
    .flatMap((folder) => files.walk(folder).map((path) => joinPath(folder, path)))
    .filter((file) => file.endsWith('.rb'))
    .filter((file) => !['.ts', '.js'].some((extension) => files.isFile(withoutExtension(file) + extension)))
}

export function reportMissingPlugins(project: Project, findings: Findings): MissingPlugin[] {
  const fromFiles = rubyFiles(project).map((file) => {
    const source = project.files.text(file)
    const tags = namesIn(source, /\bregister_tag[ (]+["':]([\w-]+)/g)
    const filters = source.includes('register_filter') ? namesIn(source, /^[ \t]*def (\w+)[ (]+\w/gm) : []
    const adds = [
      ...tags.map((name) => `the tag "${name}"`),
      ...(filters.length > 0 ? ['filters'] : []),
      ...FEATURES.filter(([pattern]) => pattern.test(source)).map(([, feature]) => feature),
    ]
    const what = adds.length > 0 ? ` It adds ${new Intl.ListFormat('en').format(adds)}.` : ''
    findings.takeLogged((problem) => problem.file === file)
    findings.add('plugin', 'warning', { file, message: `This Ruby plugin does not run.${what}`, remedy: PORT })
    return { name: file, tags, filters }
  })

  const gems = (project.config.plugins as string[]).filter((name) => {
    const [problem] = findings.takeLogged(
      ({ message }) => message.includes('no equivalent') && message.split(/[\s",]+/).includes(name),
    )
    const file = problem?.file ?? (project.files.isFile('_config.yml') ? '_config.yml' : undefined)
    if (problem) findings.add('plugin', 'warning', { ...problem, file, remedy: problem.remedy ?? PORT })
    return problem !== undefined
  })
  return [...fromFiles, ...gems.map((name) => ({ name, tags: [], filters: [] }))]
}
