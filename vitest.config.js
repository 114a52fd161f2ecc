import { defineConfig } from 'vitest/config';

// `unit` and `slow` need only Node. Each other project needs a Debian package or the network: see CONTRIBUTING.md.
const project = (name, include, testTimeout, exclude = []) => ({
  // Tests import the build as Node does. Through Vitest's own loader, hot loops run several times slower.
  test: {
    name,
    include,
    exclude,
    isolate: false,
    testTimeout,
    hookTimeout: testTimeout,
    server: { deps: { external: [/\/dist\//] } },
  },
});

export default defineConfig({
  test: {
    // Every suite builds first, so none can pass on a stale build.
    globalSetup: 'scripts/build.js',
    maxWorkers: 3,
    projects: [
      project('unit', ['test/**/*.test.js'], 90_000, ['test/slow', 'test/external']),
      project('slow', ['test/slow/*.test.js'], 600_000),
      ...['browser', 'cluster', 'readers', 'install'].map((name) =>
        project(name, [`test/external/${name}*.test.js`], 600_000),
      ),
    ],
  },
});
