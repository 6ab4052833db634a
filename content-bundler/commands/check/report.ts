import { styleText } from 'node:util'
import { describePlace } from '../../../src/errors.ts'
import { counted } from '../../../src/log.ts'
import { mergeAlike } from '../support/alike.ts'
import { stacksOf } from '../support/terminal.ts'
import { type Finding, KINDS, type Kind, type Severity } from './findings.ts'
import type { FreePlan } from './free-plan.ts'
import type { Report } from './index.ts'

const HEADINGS: Record<Kind, string> = {
  plugin: 'Plugins with no equivalent',
  liquid: 'Tags and filters that are not defined',
  failure: 'Pages that fail',
  source: 'Problems in the sources',
  platform: "Cloudflare's limits",
  heavy: 'Pages too heavy to render on the free plan',
  link: 'Broken links',
  difference: "Differences from Jekyll's output",
}
const COLOURS = { error: 'red', warning: 'yellow', note: 'cyan' } as const
const FINDINGS_SHOWN = 10
const PAGES_SHOWN = 3

export function countOf({ findings }: Report, severity: Severity): number {
  return findings.filter((finding) => finding.severity === severity).length
}

/** A site's text must not move the cursor or break the report's lines. */
function printable(line: string): string {
  return line.replace(/[\p{Cc}\u00a0]/gu, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

function describe(
  finding: Finding,
  { withRemedy, whole, trace }: Record<'withRemedy' | 'whole' | 'trace', boolean>,
): string {
  const { severity, file, message, jekyll, edgewick, pages, trail = [], remedy } = finding
  const listed = whole ? pages : pages.slice(0, PAGES_SHOWN)
  const more = pages.length > listed.length ? `, and ${pages.length - listed.length} more` : ''
  const details = [
    ...trail.filter((place) => !pages.includes(place.file ?? '')).map((place) => `from ${describePlace(place)}`),
    ...(jekyll === undefined ? [] : [`Jekyll:   ${jekyll}`, `Edgewick: ${edgewick}`]),
    ...(pages.some((page) => page !== file) ? [`${counted(pages.length, 'page')}: ${listed.join(', ')}${more}`] : []),
    ...(withRemedy && remedy ? [remedy] : []),
    ...(trace && finding.cause !== undefined ? stacksOf(finding.cause).split('\n') : []),
  ]
  const heading = file === undefined ? message : `${describePlace(finding)}: ${message}`
  return `  ${styleText(COLOURS[severity], `${severity}:`)} ${[heading, ...details].map(printable).join('\n    ')}`
}

function withWarningsMerged(findings: Finding[]): Finding[] {
  const { error = [], warning = [], note = [] } = Object.groupBy(findings, ({ severity }) => severity)
  return [...error, ...mergeAlike(warning), ...note]
}

function verdictOn({ fits, lazyPages, heavyLazyPages, heavyPages }: FreePlan): string {
  const ahead = heavyPages > 0 ? `, and the bundler ${counted(heavyPages, 'heavy page')}` : ''
  if (fits) return `The site fits Cloudflare's free plan: the Worker renders ${counted(lazyPages, 'page')}${ahead}.`
  const cause = heavyLazyPages > 0 ? `${counted(heavyLazyPages, 'heavy page')} left to the Worker` : 'its files'
  return `The site does not fit Cloudflare's free plan, because of ${cause}.`
}

/** `verbose` cuts no list short; `quiet` shows errors only. */
export function asText(report: Report, { verbose = false, quiet = false, trace = false } = {}): string {
  const groups = KINDS.flatMap((kind) => {
    const all = report.findings.filter((finding) => finding.kind === kind && (!quiet || finding.severity === 'error'))
    const distinct = verbose || kind !== 'source' ? all : withWarningsMerged(all)
    const shown = verbose ? all : distinct.slice(0, FINDINGS_SHOWN)
    // A run of findings with one remedy says it once, at its end.
    const lines = shown.map((finding, at) =>
      describe(finding, { withRemedy: finding.remedy !== shown[at + 1]?.remedy, whole: verbose, trace }),
    )
    if (shown.length < distinct.length) lines.push(`  ${distinct.length - shown.length} more: --verbose lists them.`)
    return all.length > 0 ? [[styleText('bold', `${HEADINGS[kind]} (${all.length})`), ...lines].join('\n')] : []
  })
  const checked = `${counted(report.pages, 'page')} and ${counted(report.staticFiles, 'static file')}`
  const found = `${counted(countOf(report, 'error'), 'error')}, ${counted(countOf(report, 'warning'), 'warning')}`
  const outcome = `Checked ${checked} with JEKYLL_ENV=${report.environment}: ${found}.`
  const summary = quiet ? [] : [[verdictOn(report.freePlan), report.builderChoice, outcome].join('\n')]
  return [...groups, ...summary].map((text) => `${text}\n`).join('\n')
}

export function asJson(report: Report): string {
  const { findings, builderChoice: _, ...facts } = report
  const counts = { errors: countOf(report, 'error'), warnings: countOf(report, 'warning') }
  return `${JSON.stringify({ version: 1, ...facts, ...counts, findings }, null, 2)}\n`
}
