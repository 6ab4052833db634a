import type { TagCompiler } from '../parser.ts'
import { caseTag, ifTag, unlessTag } from './branches.ts'
import { highlightTag } from './highlight.ts'
import { includeRelativeTag, includeTag } from './include.ts'
import { linkTag, postUrlTag } from './links.ts'
import { breakTag, continueTag, forTag, tablerowTag } from './loops.ts'
import { cycleTag, ifchangedTag } from './repeats.ts'
import { commentTag, echoTag, inlineCommentTag, liquidTag, rawTag } from './text.ts'
import { assignTag, captureTag, decrementTag, incrementTag } from './variables.ts'

export const simpleTags: Record<string, TagCompiler> = {
  '#': inlineCommentTag,
  assign: assignTag,
  break: breakTag,
  continue: continueTag,
  cycle: cycleTag,
  decrement: decrementTag,
  echo: echoTag,
  include: includeTag,
  include_relative: includeRelativeTag,
  increment: incrementTag,
  link: linkTag,
  liquid: liquidTag,
  post_url: postUrlTag,
}

export const blockTags: Record<string, TagCompiler> = {
  capture: captureTag,
  case: caseTag,
  comment: commentTag,
  for: forTag,
  highlight: highlightTag,
  if: ifTag,
  ifchanged: ifchangedTag,
  raw: rawTag,
  tablerow: tablerowTag,
  unless: unlessTag,
}
