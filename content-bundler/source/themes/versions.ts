/** RubyGems' versions and requirements. */

export const GEM_VERSION = /^\d+(?:\.[0-9A-Za-z]+)*$/

const segmentsOf = (version: string): (number | string)[] =>
  (version.match(/\d+|[a-z]+/gi) ?? []).map((segment) => (/\d/.test(segment) ? Number(segment) : segment))

/** To RubyGems, 1.0.0-rc1 is 1.0.0.pre.rc1, and 1.0.0.rc1 is 1.rc1. */
const canonical = (version: string): string =>
  version.replaceAll('-', '.pre.').replace(/^([\d.]+?)(?:\.0)+(?=\.?[a-z])/i, '$1')

const isPrerelease = (version: string): boolean => /[a-z-]/i.test(version)

export function compareVersions(left: string, right: string): number {
  const [lefts, rights] = [segmentsOf(canonical(left)), segmentsOf(canonical(right))]
  for (let index = 0; index < Math.max(lefts.length, rights.length); index++) {
    const [one, other] = [lefts[index] ?? 0, rights[index] ?? 0]
    if (one === other) continue
    // A word marks a prerelease, which comes before any number.
    if (typeof one !== typeof other) return typeof one === 'string' ? -1 : 1
    return one < other ? -1 : 1
  }
  return 0
}

function meets(version: string, requirement: string): boolean {
  const [, operator = '=', wanted = ''] = /^\s*(~>|[<>!]?=|[<>])?\s*(.*)$/.exec(requirement) ?? []
  const order = compareVersions(version, wanted)
  if (operator === '!=') return order !== 0
  if (operator !== '~>') return order === 0 ? operator.includes('=') : operator.includes(order < 0 ? '<' : '>')
  const numbers = segmentsOf(wanted.replace(/[a-z-].*/i, ''))
  const fixed = numbers.length > 1 ? numbers.slice(0, -1) : numbers
  return order >= 0 && fixed.every((number, index) => number === (segmentsOf(version)[index] ?? 0))
}

/** The highest that meets every requirement. As in Bundler, a prerelease counts when one is named, or no release will do. */
export function bestMatch<T extends { version: string }>(candidates: T[], requirements: string[]): T | undefined {
  const matches = candidates
    .filter(({ version }) => requirements.every((requirement) => meets(version, requirement)))
    .sort((left, right) => compareVersions(right.version, left.version))
  if (requirements.some(isPrerelease)) return matches[0]
  return matches.find(({ version }) => !isPrerelease(version)) ?? matches[0]
}
