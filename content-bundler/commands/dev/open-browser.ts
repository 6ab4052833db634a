import open from 'open'
import { messageOf } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'

export async function openBrowser(url: URL, log: Log): Promise<void> {
  try {
    await open(url.href)
  } catch (error) {
    log.warn({ message: `No browser could be opened: ${messageOf(error)}`, remedy: `Go to ${url}` })
  }
}
