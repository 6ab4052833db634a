import { Command } from 'commander'
import { addFlags, type Flag, SOURCE_FLAGS } from '../support/flags.ts'
import { withTerminal } from '../support/site-command.ts'
import { siteOptions } from '../support/site-options.ts'
import type { Desk } from './desk.ts'

/* The commands of jekyll-compose. As there, all the words after a command are its title or path, so SITE is --source. */

const EXTENSION = { spelling: '-x, --extension <EXTENSION>', help: "the file's extension (default: md)" }
const LAYOUT = { spelling: '-l, --layout <LAYOUT>', help: 'the layout' }
const DATE = { spelling: '-d, --date <DATE>', help: 'the date (default: now)' }
const TIMESTAMP = { spelling: '--timestamp-format <FORMAT>', help: 'how to write the date, as for strftime' }
const FORCE = { spelling: '-f, --force', help: 'replace a file that is in the way' }

const creating = (): Promise<typeof import('./create.ts')> => import('./create.ts')
const moving = (): Promise<typeof import('./move.ts')> => import('./move.ts')

function composeCommand(
  syntax: string,
  description: string,
  flags: Flag[],
  run: (desk: Desk, words: string[]) => Promise<void>,
): Command {
  const [name, ...args] = syntax.split(' ')
  const command = new Command(name).description(description).helpGroup('Writing:').arguments(args.join(' '))
  addFlags(command, [...flags, FORCE])
  const sourceFlags = addFlags(command, SOURCE_FLAGS)
  return withTerminal(command, async (terminal) => {
    const { Desk } = await import('./desk.ts')
    await run(new Desk(await siteOptions(undefined, sourceFlags()), command.opts(), terminal), command.args)
  })
}

export default [
  composeCommand('post <TITLE...>', 'start a post', [EXTENSION, LAYOUT, DATE, TIMESTAMP], async (desk, words) =>
    (await creating()).createIn('posts', words.join(' '), desk),
  ),
  composeCommand('draft <TITLE...>', 'start a draft', [EXTENSION, LAYOUT], async (desk, words) =>
    (await creating()).createDraft(words.join(' '), desk),
  ),
  composeCommand('page <TITLE...>', 'start a page', [EXTENSION, LAYOUT], async (desk, words) =>
    (await creating()).createPage(words.join(' '), desk),
  ),
  composeCommand(
    'compose <TITLE...>',
    'start a document of any collection',
    [
      { spelling: '-c, --collection <NAME>', help: 'the collection (default: posts)' },
      { spelling: '--post', help: 'the same as "--collection posts"' },
      { spelling: '--draft', help: 'the same as "--collection drafts"' },
      EXTENSION,
      LAYOUT,
      DATE,
    ],
    async (desk, words) => (await creating()).compose(words.join(' '), desk),
  ),
  composeCommand('publish <PATH...>', 'turn a draft into a post', [DATE, TIMESTAMP], async (desk, words) =>
    (await moving()).publish(words.join(' '), desk),
  ),
  composeCommand('unpublish <PATH...>', 'turn a post into a draft', [], async (desk, words) =>
    (await moving()).unpublish(words.join(' '), desk),
  ),
  composeCommand(
    'rename <PATH> <TITLE...>',
    'give a file a new title, and the name that goes with it',
    [
      { ...DATE, help: 'a new date' },
      { spelling: '--now', help: 'date it now' },
    ],
    async (desk, [path = '', ...words]) => (await moving()).rename(path, words.join(' '), desk),
  ),
]
