import { argumentsOf, literalsIn, statementsOf } from './ruby-source.ts'

export interface GemEntry {
  name: string
  requirements: string[]
  groups: string[]
  /** False for `require: false`. */
  isRequired: boolean
  /** Where it comes from, if not from the Gemfile's server: a folder, a repository or another server. */
  path?: string
  git?: string
  ref?: string
  server?: string
}

export interface Gemfile {
  server?: string
  gems: GemEntry[]
  /** The folders that `gemspec` lines name. */
  gemspecFolders: string[]
}

/** What a block gives to the gems in it. */
interface Scope extends Pick<GemEntry, 'groups' | 'path' | 'git' | 'ref' | 'server'> {
  isSkipped?: boolean
  /** For an `if`: one of its branches has been taken. */
  isSettled?: boolean
}

/** A bare environment variable is looked up. Any other condition would need Ruby, and counts as met. */
function holds(keyword: string, condition: string): boolean {
  const variable = /^\s*ENV\[["'](\w+)["']\]\s*$/.exec(condition)?.[1]
  return variable === undefined || (process.env[variable] !== undefined) === (keyword !== 'unless')
}

function withOptions(scope: Scope, named: Map<string, string>): Scope {
  const all = (...names: string[]): string[] => names.flatMap((name) => literalsIn(named.get(name) ?? ''))
  const [github] = all('github')
  return {
    groups: [...scope.groups, ...all('group', 'groups')],
    path: all('path')[0] ?? scope.path,
    git: github === undefined ? (all('git')[0] ?? scope.git) : `https://github.com/${github}`,
    ref: all('ref', 'tag', 'branch')[0] ?? scope.ref,
    server: all('source')[0] ?? scope.server,
    isSkipped: scope.isSkipped,
  }
}

export function parseGemfile(text: string): Gemfile {
  const gemfile: Gemfile = { gems: [], gemspecFolders: [] }
  const scopes: Scope[] = []
  const innermost = (): Scope => scopes.at(-1) ?? { groups: [] }
  const enterBranch = (isTaken: boolean, wasSettled = false): void => {
    const isSkipped = innermost().isSkipped || wasSettled || !isTaken
    scopes.push({ ...innermost(), isSkipped, isSettled: wasSettled || isTaken })
  }

  for (const statement of statementsOf(text)) {
    const [, word = '', rest = ''] = /^(\w*)(.*)$/.exec(statement) ?? []
    const [code = '', modifier, condition = ''] = rest.split(/\s(if|unless)\s/)
    const { positional, named } = argumentsOf(code)
    const scope = withOptions(innermost(), named)
    const counts = !scope.isSkipped && (modifier === undefined || holds(modifier, condition))
    const [first, ...others] = positional

    if (word === 'end') scopes.pop()
    else if (word === 'if' || word === 'unless') enterBranch(holds(word, rest))
    else if (word === 'elsif' || word === 'else') enterBranch(holds(word, rest), scopes.pop()?.isSettled)
    else if (/^(?:case|begin|def|while)\b|=\s*(?:if|case|begin)\b/.test(statement)) scopes.push(scope)
    else if (/\bdo(?:\s*\|.*\|)?$/.test(rest)) {
      // `group :a do` means `group: :a` for each gem in it, and so it is with `path`, `git` and `source`.
      const own = code.slice(0, code.search(/\w+:(?![:/])\s|:\w+\s*=>|$/))
      scopes.push(withOptions(scope, new Map([[word, own]])))
    } else if (word === 'source') gemfile.server ??= first?.includes('://') ? first : undefined
    else if (word === 'gemspec' && counts) gemfile.gemspecFolders.push(scope.path ?? '.')
    else if (word === 'gem' && counts && first !== undefined && /^[\s(]*["']/.test(code)) {
      const { groups, path, git, ref, server } = scope
      const requirements = others.filter((requirement) => /^[~<>=!\s]*\d[\w.-]*\s*$/.test(requirement))
      const isRequired = !/^(?:false|nil)\b/.test(named.get('require') ?? '')
      gemfile.gems.push({ name: first, requirements, groups, isRequired, path, git, ref, server })
    }
  }
  return gemfile
}
