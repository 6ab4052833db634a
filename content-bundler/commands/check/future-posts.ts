import type { Site } from '../../site/model/site.ts'
import type { Findings } from './findings.ts'

/** GitHub Pages publishes them at once, so they may be online today. Here they wait for their date. */
export function reportFuturePosts({ builder, heldBack }: Site, findings: Findings): void {
  if (!builder.publishesFuturePosts) return
  for (const { file, date } of heldBack) {
    const problem = {
      file,
      message: `This is published on ${date.toISOString().slice(0, 10)}. GitHub Pages publishes it at once.`,
      remedy: 'To do the same, write "future: true" in _config.yml.',
    }
    findings.add('source', 'warning', problem, file)
  }
}
