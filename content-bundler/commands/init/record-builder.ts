import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { BuilderName } from '../../../src/builder.ts'
import { SiteError, toProblem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { type BuilderChoice, chooseBuilder, describeChoice } from '../../project/choose-builder.ts'
import { readConfigFile } from '../../source/config/config-file.ts'
import { loadConfig, ownSettings, type SiteOptions } from '../../source/config/load.ts'
import { SourceFiles } from '../../source/input/source-files.ts'

/** Call it before `init` adds anything: a site that is set up for Edgewick shows GitHub's marks no more. */
export async function builderBeforeInit(options: SiteOptions, log: Log): Promise<BuilderChoice | undefined> {
  try {
    const { config, source } = loadConfig(options)
    return await chooseBuilder({ root: options.root, files: new SourceFiles(source, log), config })
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    log.warn({ ...toProblem(error), remedy: 'Correct this, and set "edgewick.jekyll" to 4, 3 or github-pages.' })
    return undefined
  }
}

/** The ways to add the setting to a file's text, the neatest first. Nothing else in the text changes. */
function editsOf(text: string, file: string, name: BuilderName): string[] {
  const lineBreak = text.includes('\r\n') ? '\r\n' : '\n'
  const lines = (...added: string[]): string => added.map((line) => line + lineBreak).join('')
  const ended = /[^\n]$/.test(text) ? text + lineBreak : text
  if (file.endsWith('.toml')) {
    const setting = `jekyll = "${name}"`
    return [ended.replace(/^\[edgewick\].*\r?\n/m, `$&${lines(setting)}`), ended + lines('', '[edgewick]', setting)]
  }
  const setting = `jekyll: ${name}`
  const section = lines('edgewick:', `  ${setting}`)
  return [
    text.replace(/^edgewick:.*\r?\n(?=(?:\s*(?:#.*)?\r?\n)*( +))/m, `$&$1${lines(setting)}`),
    text.replace(/^edgewick: *\{/m, `$& ${setting},`),
    ended + (text === '' ? '' : lineBreak) + section,
    // Some files stand between two lines of dashes, as front matter does.
    text.replace(/^---.*\r?\n/m, `$&${section}`),
  ]
}

/** Whether `edited` means what the file at `path` does, with the builder added. */
function addsOnlyBuilder(edited: string, path: string, name: BuilderName): boolean {
  const folder = mkdtempSync(join(tmpdir(), 'edgewick-'))
  const draft = join(folder, basename(path))
  try {
    writeFileSync(draft, edited, 'latin1')
    const [before, after] = [readConfigFile(path, path), readConfigFile(draft, path)]
    const { jekyll, ...others } = ownSettings(after)
    const expected = { ...before, edgewick: { ...ownSettings(before) } }
    return String(jekyll) === name && isDeepStrictEqual({ ...after, edgewick: others }, expected)
  } catch (error) {
    if (error instanceof SiteError) return false
    throw error
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Writes the choice into the configuration, so that it does not change afterwards. */
export function recordBuilder(choice: BuilderChoice, options: SiteOptions, log: Log): void {
  const { config, files } = loadConfig(options)
  if (ownSettings(config).jekyll !== undefined) return
  const { name } = choice.builder
  const path = files[0] ?? join(options.root, '_config.yml')
  const file = basename(path)
  if (files.length === 0) writeFileSync(path, '')
  // As Latin-1, the bytes of any encoding come back as they were.
  const edited = editsOf(readFileSync(path, 'latin1'), file, name).find((text) => addsOnlyBuilder(text, path, name))
  if (edited === undefined) {
    log.warn({
      file,
      message: describeChoice(choice),
      remedy: `To keep to it, write "jekyll: ${name}" under "edgewick:".`,
    })
    return
  }
  writeFileSync(path, edited, 'latin1')
  log.info(`${describeChoice(choice)} Recorded as "edgewick.jekyll" in ${file}`)
}
