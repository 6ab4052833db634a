import { cpSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { postFile } from '../support/blog.ts'
import { temporaryFolder, writeSite } from '../support/site.ts'
import { blogFolder } from './blogs.ts'
import { startEditing } from './edit-loop.ts'
import { EDGEWICK, isInstalled, median, repeat, report, seconds, timed, times } from './measure.ts'

const POSTS = 1000

const PLUGIN = `class Byline < Liquid::Tag
  def render(context)
    "<p class='byline'>#{@markup.strip} wrote #{context.registers[:page]["title"]}</p>"
  end
end
Liquid::Template.register_tag("byline", Byline)
`

/** Counts the modules of the Ruby host, and of Ruby itself, that a process loads. */
const COUNTER = `import { registerHooks } from 'node:module'
let count = 0
registerHooks({ load: (url, context, next) => ((count += /\\/(?:@ruby|project\\/ruby|prerender\\/ruby)\\//.test(url)), next(url, context)) })
process.on('exit', () => console.log(count + ' modules'))
`

const withTag = (number) => `${postFile(number)[1]}\n{% byline Ann %}\n`

async function buildTime(command, source, runs) {
  return median(await repeat(runs, async () => (await timed([...command, '-d', temporaryFolder()], source)).time))
}

export async function ruby({ skip }) {
  const [plain, tagged] = [blogFolder(POSTS), temporaryFolder()]
  cpSync(plain, tagged, { recursive: true })
  const posts = Array.from({ length: POSTS }, (_, number) => [postFile(number)[0], withTag(number)])
  writeSite({ ...Object.fromEntries(posts), '_plugins/byline.rb': PLUGIN }, tagged)

  const [node, launcher] = EDGEWICK
  const counter = pathToFileURL(`${writeSite({ 'counter.mjs': COUNTER })}/counter.mjs`).href
  const { output } = await timed([node, '--import', counter, launcher, 'build', '-d', temporaryFolder()], plain)
  const without = await buildTime([...EDGEWICK, 'build'], plain, 3)
  report(
    `edgewick build, ${POSTS} posts and no Ruby`,
    `${seconds(without)}, ${/\d+ modules/.exec(output)} for Ruby`,
    '0 modules',
  )

  const ours = await buildTime([...EDGEWICK, 'build'], tagged, 3)
  const hasJekyll = !skip.includes('jekyll') && isInstalled('jekyll')
  const theirs = hasJekyll && (await buildTime(['jekyll', 'build', '--quiet', '--disable-disk-cache'], tagged, 1))
  report(
    '  with a Ruby tag in each',
    seconds(ours) + times(ours, theirs, `Jekyll's ${seconds(theirs)}`),
    'at most 0.5 ×',
  )

  const editor = await startEditing(tagged, POSTS / 2, withTag(POSTS / 2))
  const saves = await repeat(15, editor.save)
  await editor.stop()
  report('  save a post, until it is served', `${median(saves).toFixed(0)} ms`, 'at most 1,000 ms')
}
