import { page, temporaryFolder, writeSite } from '../support/site.ts'
import { EDGEWICK, report, seconds, timed, times } from './measure.ts'

const ROWS = 10_000
const BODIES = {
  where: '{{ site.data.rows | where: "id", row.id | size }}',
  find: '{{ site.data.rows | find: "id", row.id | size }}',
  group_by: '{{ site.data.rows | group_by: "kind" | size }}',
  push: '{% assign list = list | push: row %}',
}

/** The times are those of a whole `build`, most of which is its start. */
export async function loops({ release }) {
  const rows = JSON.stringify(Array.from({ length: ROWS }, (_, id) => ({ id, kind: id % 7 })))
  for (const [name, body] of Object.entries(BODIES)) {
    const liquid = `{% assign list = "" | split: "" %}{% for row in site.data.rows %}${body}{% endfor %}`
    const root = writeSite({
      '_config.yml': '',
      Gemfile: "gem 'jekyll'",
      '_data/rows.json': rows,
      'index.html': page(liquid),
    })
    const timeOf = async (command) => (await timed([...command, 'build', '-d', temporaryFolder()], root)).time
    const ours = await timeOf(EDGEWICK)
    report(
      `${name} in a loop over ${ROWS} rows`,
      seconds(ours) + times(ours, release && (await timeOf(release)), 'the release'),
    )
  }
}
