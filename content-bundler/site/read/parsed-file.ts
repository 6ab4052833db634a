import { toProblem } from '../../../src/errors.ts'
import { type ParsedFile, parseFrontMatter } from '../../source/input/front-matter.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import type { Site } from '../model/site.ts'

/** A file's front matter and body. The result is shared between passes. */
export function readParsedFile({ zone, config, project }: Site, files: SourceFiles, file: string): ParsedFile {
  const parsed = files.remember(file, 'front matter', () => parseFrontMatter(files.text(file), zone, file, files.warn))
  if (parsed.error && config.strict_front_matter === true) throw parsed.error
  // Jekyll goes on, with no data.
  if (parsed.error) project.log.warn(toProblem(parsed.error))
  return parsed
}
