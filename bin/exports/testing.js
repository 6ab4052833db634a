import { load } from '../load.js'

export const { render, renderSite } = await load('content-bundler/testing/index')
