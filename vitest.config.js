import { defineConfig } from 'vitest/config';

// `unit` and `slow` need only Node. Each other project needs a Debian package or the network: see CONTRIBUTING.md.
const project = (name, include, testTimeout) => ({
  // Tests import the build as Node does. Through Vitest's own loader, hot loops run several times slower.
  test: {
    name,
    include,
    isolate: false,
    testTimeout,
    hookTimeout: testTimeout,
    server: { deps: { external: [/\/dist\//] } },
  },
});

export default defineConfig({
  test: {
    maxWorkers: 3,
    projects: [
      project('unit', ['test/*.test.js'], 90_000),
      project('slow', ['test/slow/*.test.js'], 600_000),
      ...['browser', 'cluster', 'readers', 'install'].map((name) =>
        project(name, [`test/external/${name}.test.js`], 600_000),
      ),
    ],
  },
});
