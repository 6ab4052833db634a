import { parseFrontMatter } from '../../content-bundler/source/input/front-matter.ts'
import { createMarkdown } from '../../src/markdown/index.ts'
import { UTC } from '../../src/values/time.ts'
import { BLANKS, frontMatterAmid, LARGE, UNCLOSED } from '../support/awkward-inputs.ts'
import { median, report } from './measure.ts'

const PARTS = 16

function cpuTimeOf(work) {
  const before = process.threadCpuUsage()
  work()
  const { user, system } = process.threadCpuUsage(before)
  return Math.max(1, user + system)
}

/** One large input against many small ones that add up to it. Linear work gives about 1, and quadratic work about PARTS. */
function growthOf(work) {
  const ratio = () =>
    cpuTimeOf(() => work(LARGE)) / cpuTimeOf(() => Array.from({ length: PARTS }, () => work(LARGE / PARTS)))
  return median(Array.from({ length: 5 }, ratio))
}

function reportWorst(label, units, work) {
  const [[ratio, unit]] = units
    .map((one) => [growthOf((size) => work(one.repeat(size))), one])
    .sort(([a], [b]) => b - a)
  report(label, `${ratio.toFixed(1)} × at worst, for ${JSON.stringify(unit)}`, 'under 5 ×')
}

export function growth() {
  const { convert } = createMarkdown({})
  const units = [...UNCLOSED, '~~~a\n', '*a* [b](c) ', '- a\n']
  reportWorst(`Awkward Markdown, against the same in ${PARTS} parts`, units, convert)
  reportWorst('  HTML that is left open', ['<li>a'], (items) => convert(`<ul>${items}`))
  reportWorst('  blanks in front matter', BLANKS, (run) =>
    parseFrontMatter(frontMatterAmid(run), UTC, 'a.md', () => {}),
  )
}
