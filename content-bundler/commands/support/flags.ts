import { type Command, InvalidArgumentError, Option } from 'commander'

export interface Flag {
  spelling: string
  /** A flag with none is left out of `--help`. */
  help?: string
  parse?(text: string): unknown
}

export interface OutputFlags {
  quiet?: boolean
  verbose?: boolean
  trace?: boolean
}

export interface SiteFlags extends OutputFlags {
  config?: string
  source?: string
  destination?: string
  baseurl?: string
  drafts?: boolean
  future?: boolean
  unpublished?: boolean
  limit_posts?: number
  strict_front_matter?: boolean
  safe?: boolean
  disableDiskCache?: boolean
  layouts?: string
  plugins?: string
  lsi?: boolean
  profile?: boolean
  force_polling?: boolean
}

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text)
  throw new InvalidArgumentError('Give a whole number, or 0 for no limit.')
}

export const OUTPUT_FLAGS: Flag[] = [
  { spelling: '-q, --quiet', help: 'print errors only' },
  { spelling: '-V, --verbose', help: 'print more' },
  { spelling: '-t, --trace', help: 'print the stack of each error' },
]

/** They say where the site is. */
export const SOURCE_FLAGS: Flag[] = [
  { spelling: '--config <FILES>', help: 'configuration files, separated by commas; later ones win' },
  { spelling: '-s, --source <DIR>', help: 'the source folder' },
]

export const BUILD_FLAGS: Flag[] = [
  { spelling: '-d, --destination <DIR>', help: 'the folder of the static site (default: SITE/_site)' },
  { spelling: '-b, --baseurl <PATH>', help: 'serve the site under this path' },
  { spelling: '-D, --drafts', help: 'show the posts in _drafts' },
  { spelling: '--future', help: 'show posts dated in the future' },
  { spelling: '--unpublished', help: 'show pages marked "published: false"' },
  { spelling: '--limit_posts <COUNT>', help: 'keep only the newest posts', parse: wholeNumber },
  { spelling: '--strict_front_matter', help: 'make unreadable front matter an error' },
  { spelling: '--safe', help: "leave out the site's own plugins" },
  { spelling: '--layouts <DIR>', help: 'the folder of layouts, in the source' },
  { spelling: '-p, --plugins <DIRS>', help: 'the folders of plugins, separated by commas' },
  { spelling: '--disable-disk-cache', help: 'keep no converted Markdown or Sass for the next bundle' },
  // The rest are taken because Jekyll takes them.
  { spelling: '--profile' },
  { spelling: '--lsi' },
  { spelling: '--force_polling' },
  { spelling: '-I, --incremental' },
  { spelling: '-w, --watch' },
  { spelling: '--no-watch' },
]

/**
 * A spelling that the command has already, as a plugin's may, keeps its meaning there. Gives a function that, once the
 * line is parsed, has the values of the flags that were added.
 */
export function addFlags(command: Command, flags: Flag[]): () => SiteFlags {
  const taken = command.options.flatMap(({ short, long }) => [short, long, long?.replace(/^--no-/, '--')])
  const added: string[] = []
  for (const { spelling, help, parse } of flags) {
    const { short, long } = new Option(spelling)
    if (taken.includes(long)) continue
    const option = new Option(short && taken.includes(short) ? spelling.replace(`${short}, `, '') : spelling, help)
    if (parse) option.argParser(parse)
    command.addOption(option.hideHelp(help === undefined))
    added.push(option.attributeName())
  }
  return () => Object.fromEntries(added.map((name) => [name, command.getOptionValue(name)]))
}
