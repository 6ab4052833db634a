import mime from 'mime'
import { isHtmlExtension } from '../../src/values/paths.ts'

/** The types that a site may well ask for by a permalink, such as `/feed.xml` for `feed.html`. */
const TEXT_FOR_THE_WEB = /^text\/(?!x-)|(?:json|xml)$/

/**
 * A permalink such as `/teapot-4.0.2` or `/example.com` only seems to end in an extension. Jekyll writes the file under
 * that name, and a browser would download it.
 */
export function typeDespiteExtension(inAddress: string, ofChain: string): string | undefined {
  if (inAddress === ofChain || !isHtmlExtension(ofChain)) return undefined
  return TEXT_FOR_THE_WEB.test(mime.getType(inAddress) ?? '') ? undefined : 'text/html; charset=utf-8'
}
