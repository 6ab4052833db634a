import { languageNamed } from './names.ts'

/** Only the beginning and the end of the code are looked at. */
const SAMPLE_SIZE = 1000

const INTERPRETERS: Record<string, string> = {
  node: 'javascript',
  Rscript: 'r',
  tclsh: 'tcl',
  wish: 'tcl',
  runhaskell: 'haskell',
}
const SHEBANG =
  /^\s*#!.*?\b(awk|(?:ba|k|z)?sh|coffee|crystal|groovy|julia|lua|node|perl|php|python|Rscript|ruby|runhaskell|sed|tclsh|wish)[\d.]*(?:\s|$)/
const MODELINE = /-\*- *(?:mode: *)?([\w+-]+)[; ]*-\*-|\b(?:vim?|ex):.*?\b(?:ft|filetype|syntax)=(\w+)/

const SIGNS: [RegExp, string][] = [
  [/^<\?php/m, 'php'],
  [/<!DOCTYPE\s+html/i, 'html'],
  [/^<\?xml\b|^\s*<!DOCTYPE\s/, 'xml'],
  [/<\/(?:html|body)>|<html\b/, 'html'],
  [/^(?:Index: |diff .*\bb\/|--- .*\n\+\+\+ )/, 'diff'],
  [/^\s*%YAML/, 'yaml'],
  [/^\s*\\document(?:class|style)/, 'tex'],
  [/^pragma solidity/, 'solidity'],
]

/** For the language `guess`. Like Rouge, it goes by unmistakable signs only. */
export function guessLanguage(code: string): string {
  const start = code.slice(0, SAMPLE_SIZE)
  const edges = [...start.split('\n').slice(0, 5), ...code.slice(-SAMPLE_SIZE).trimEnd().split('\n').slice(-5)]
  const modeline = MODELINE.exec(edges.join('\n'))
  const interpreter = SHEBANG.exec(start)?.[1] ?? ''
  const name = modeline?.[1] ?? modeline?.[2] ?? INTERPRETERS[interpreter] ?? interpreter
  return languageNamed(name) ?? SIGNS.find(([sign]) => sign.test(start))?.[1] ?? 'plaintext'
}
