import { escapeHtml } from '../values/strings.ts'

/** The code as HTML, without a wrapper. */
export function highlight(code: string, _language: string): string {
  return escapeHtml(code, /[&<>]/g)
}
