/** All that may stand before the first element of a document's head. */
const PROLOGUE = /^(?:\xef\xbb\xbf)?(?:\s*(?:<!--.*?-->|<\?[^>]*>|<!doctype[^>]*>|<(?:html|head)(?:\s[^>]*)?>))*/is

/** `head` goes in first, where no unclosed tag of a half-written page can swallow it. The page's bytes stay as they are. */
export function injectInto(page: Buffer, { head, foot }: { head: string; foot: string }): Buffer {
  const text = page.toString('latin1')
  const start = PROLOGUE.exec(text)?.[0].length ?? 0
  return Buffer.concat([page.subarray(0, start), Buffer.from(head), page.subarray(start), Buffer.from(foot)])
}
