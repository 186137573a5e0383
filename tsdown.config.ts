import { existsSync } from 'node:fs';
import { defineConfig } from 'tsdown';

const entries = {
  index: 'packages/sdk/src/index.ts',
  register: 'packages/sdk/src/register.ts',
  sqlite: 'packages/sdk/src/sqlite.ts',
  http: 'packages/integrations/src/http/index.ts',
  methods: 'packages/integrations/src/methods/index.ts',
  bridges: 'packages/integrations/src/bridges/index.ts',
  testing: 'packages/testing/src/index.ts',
};

const both = {
  platform: 'node',
  target: 'node20',
  fixedExtension: true,
  logLevel: 'warn',
  checks: { pluginTimings: false },
} as const;

export default defineConfig([
  {
    ...both,
    entry: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
    format: ['esm', 'cjs'],
    dts: true,
    // Jest's CommonJS runtime has no import(), so that build loads lazily with require.
    outputOptions: { dynamicImportInCjs: false },
  },
  ...(existsSync('packages/cli/src/main.ts')
    ? [{ ...both, entry: { cli: 'packages/cli/src/main.ts' }, format: 'esm' as const, dts: false }]
    : []),
]);
