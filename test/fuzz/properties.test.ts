import { test } from 'node:test'
import * as fc from 'fast-check'
import { PROPERTIES, propertyOf } from './properties.ts'

for (const name of Object.keys(PROPERTIES)) test(name, () => fc.assert(propertyOf(name), { seed: 1, numRuns: 300 }))
