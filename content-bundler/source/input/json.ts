import { messageOf, type Problem, SiteError } from '../../../src/errors.ts'
import type { Zone } from '../../../src/values/time.ts'
import type { Warn } from './warn.ts'
import { readAnyYaml } from './yaml/full.ts'
import { readSimpleYaml } from './yaml/simple.ts'

const READ_AS_YAML = 'This is not JSON, and was read as YAML, as in Jekyll.'
const REMEDY = 'Check its commas and quotes. JSON has no comments, and no lines of ``` around it.'

/** Jekyll reads JSON with its YAML parser, which keeps 2.0 a float and numeric keys in their order. */
export function parseJson(text: string, zone: Zone, file: string, warn: Warn): unknown {
  const simple = readSimpleYaml(text, zone, file)
  if (simple !== undefined) return simple
  const fault = faultIn(text)
  try {
    let warning: Problem = { file, ...fault, message: READ_AS_YAML, remedy: REMEDY }
    const value = readAnyYaml(text, zone, { file }, (moreExact) => {
      warning = moreExact
    })
    if (fault) warn(warning)
    return value
  } catch (error) {
    if (!fault || !(error instanceof SiteError)) throw error
    throw new SiteError('The JSON cannot be read.', { file, line: fault.line ?? error.line, remedy: REMEDY })
  }
}

function faultIn(text: string): { line?: number } | undefined {
  try {
    JSON.parse(text.trim() === '' ? 'null' : text)
    return undefined
  } catch (error) {
    return { line: Number(/\(line (\d+)/.exec(messageOf(error))?.[1]) || undefined }
  }
}
