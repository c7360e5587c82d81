import { configDefaults, defineConfig } from 'vitest/config';

// `npm test` leaves out the slow tests, and `npm run test:all` has them too.
export default defineConfig(({ mode }) => ({
  test: {
    include: ['test/**/*.test.ts', 'examples/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...(mode === 'all' ? [] : ['**/*.slow.test.ts'])],
    globalSetup: 'test/support/build.ts',
    setupFiles: 'test/support/seed.ts',
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
