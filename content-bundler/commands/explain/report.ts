import { counted } from '../../../src/log.ts'
import type { Explanation, Render } from './explain.ts'
import type { Read } from './reads.ts'

const time = (milliseconds: number): string => `${milliseconds.toFixed(1)} ms`
const size = (bytes: number): string => (bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} KB`)
const totalSize = (reads: Read[]): string => size(reads.reduce((sum, read) => sum + read.size, 0))
const blobCount = ({ length }: Read[]): string => counted(length, 'blob')

/** Indented columns. Those that start with a digit line up on the right. */
function table(rows: string[][]): string[] {
  const width = (column: number): number => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0)
  const widths = rows[0]?.map((_, column) => width(column)) ?? []
  const pad = (cell: string, column: number): string =>
    cell[/^[\d.]+ \w+$/.test(cell) ? 'padStart' : 'padEnd'](widths[column] ?? 0)
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd())
}

function section(heading: string, rows: string[][]): string[] {
  return ['', heading, ...table(rows.length > 0 ? rows : [['none']])]
}

function remarks({ record, heavy, steps }: Render): string[] {
  const inNode = steps.flatMap(({ step }) => step.filters).filter(({ bundleTime }) => bundleTime)
  return [
    ...(record.generated ? ['generated, not read from a file'] : []),
    ...(record.redirect === undefined ? [] : [`redirects to ${record.redirect}`]),
    ...(heavy ? [`too heavy for the edge: it ${heavy}`] : []),
    ...inNode.map(({ name }) => `${name} runs in the bundler, not in the Worker`),
  ]
}

function renderSections({ steps, milliseconds, layouts, includes, reads }: Render, verbose: boolean): string[] {
  const chain = steps.map(({ step: { from, to, filters }, milliseconds }) => [
    `${from} → ${to}`,
    filters.map(({ name }) => name).join(', '),
    milliseconds === undefined ? 'failed' : time(milliseconds),
  ])
  const readRows = verbose
    ? reads.map((read) => [read.holds, read.name, size(read.size)])
    : [...Map.groupBy(reads, ({ holds }) => holds)].map(([holds, some]) => [holds, blobCount(some), totalSize(some)])
  const list = (files: string[]): string[][] => files.map((file) => [file])
  return [
    ...section(`Filter chain: ${time(milliseconds)}, with hooks`, chain),
    ...section('Layouts', list(layouts)),
    ...section('Includes', list(includes)),
    ...section(`Store reads: ${blobCount(reads)}, ${totalSize(reads)}`, readRows),
  ]
}

/** `verbose` names each blob. */
export function report({ path, source, output, type, size: bytes, render }: Explanation, verbose: boolean): string {
  const facts = [
    ['Source', source],
    ['Output', `${output} (${type}${bytes === undefined ? '' : `, ${size(bytes)}`})`],
    ...(render ? remarks(render) : ['a static file, served as it is']).map((remark) => ['Note', remark]),
  ]
  return [path, ...table(facts), ...(render ? renderSections(render, verbose) : [])].join('\n')
}
