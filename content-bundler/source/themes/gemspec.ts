import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { toText } from '../../../src/values/text.ts'
import { type Hash, toPlainHash, wrapInArray } from '../../../src/values/types.ts'
import { yaml } from '../input/lazy.ts'
import { literalsIn, statementsOf } from './ruby-source.ts'

export interface Gemspec {
  name: string
  version: string
  authors: string[]
  description: string
  metadata: Hash
  /** The names of its runtime dependencies. */
  dependencies: string[]
  /** The versions that it allows of each, and its folders for Ruby's load path, where it says. */
  requirements?: Record<string, string[]>
  requirePaths?: string[]
}

/** A theme's folder on this machine. */
export interface Package {
  folder: string
  spec: Gemspec
}

/** A gemspec as its author writes it, or as RubyGems installs it. What would have to be computed stays empty. */
export function parseGemspec(text: string): Gemspec {
  const fields = new Map<string, string[]>()
  const added = new Map<string, string[]>()
  const metadata: Hash = {}
  const requirements: Record<string, string[]> = {}
  for (const statement of statementsOf(text)) {
    const [, field = '', rest = ''] = /^\w+\.(\w+)(.*)$/.exec(statement) ?? []
    const values = literalsIn(rest.replace(/\sif \w+\.respond_to\?.*/, ''))
    if (field.endsWith('_dependency')) requirements[values[0] ?? ''] = values.slice(1)
    if (field.startsWith('add_')) added.set(field, [...(added.get(field) ?? []), ...values.slice(0, 1)])
    else if (field !== 'metadata') fields.set(field, /^\s*=\s*["'%[]/.test(rest) ? values : [])
    else for (let index = 1; index < values.length; index += 2) metadata[String(values[index - 1])] = values[index]
  }
  // For ancient RubyGems, an installed gemspec repeats even its development dependencies with `add_dependency`.
  const isForDevelopment = (name: string): boolean => added.get('add_development_dependency')?.includes(name) === true
  const plain = (added.get('add_dependency') ?? []).filter((name) => !isForDevelopment(name))
  return {
    name: fields.get('name')?.[0] ?? '',
    version: fields.get('version')?.[0] ?? '',
    authors: fields.get('authors') ?? fields.get('author') ?? [],
    description: fields.get('description')?.[0] ?? fields.get('summary')?.[0] ?? '',
    metadata,
    dependencies: [...new Set([...(added.get('add_runtime_dependency') ?? []), ...plain])],
    requirements,
    requirePaths: fields.get('require_paths')?.length ? fields.get('require_paths') : undefined,
  }
}

/** The YAML in a .gem file. */
export function parseGemMetadata(text: string): Gemspec {
  const spec = toPlainHash(yaml().parseDocument(text, { schema: 'failsafe', logLevel: 'silent' }).toJS())
  const dependencies = wrapInArray(spec.dependencies).map(toPlainHash)
  return {
    name: toText(spec.name),
    version: toText(toPlainHash(spec.version).version),
    authors: wrapInArray(spec.authors).map(toText),
    description: toText(spec.description || spec.summary),
    metadata: toPlainHash(spec.metadata),
    dependencies: dependencies.filter(({ type }) => type !== ':development').map(({ name }) => toText(name)),
    requirements: Object.fromEntries(dependencies.map(({ name, requirement }) => [name, requirementsIn(requirement)])),
    requirePaths: spec.require_paths ? wrapInArray(spec.require_paths).map(toText) : undefined,
  }
}

function requirementsIn(requirement: unknown): string[] {
  return wrapInArray(toPlainHash(requirement).requirements)
    .map(wrapInArray)
    .map(([operator, version]) => `${toText(operator)} ${toText(toPlainHash(version).version)}`)
}

export function gemspecsIn(folder: string): Gemspec[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.gemspec'))
    .map(({ name }) => parseGemspec(readFileSync(join(folder, name), 'utf8')))
}

/** A theme's own sources, which may or may not have a gemspec. */
export function packageIn(folder: string, name: string): Package {
  const specs = gemspecsIn(folder)
  return { folder, spec: specs.find((spec) => spec.name === name) ?? specs[0] ?? parseGemspec('') }
}
