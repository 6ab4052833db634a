#!/usr/bin/env node
import module from 'node:module'
import { load } from './load.js'
import { continueOnNewerNode, isRecentNode } from './newer-node.js'

if (isRecentNode(process.version)) {
  module.enableCompileCache()
  await load('content-bundler/cli')
} else continueOnNewerNode()
