import { defineConfig } from 'vitest/config';

// `unit` needs only Node. Each other project needs a Debian package or the network: see CONTRIBUTING.md.
const project = (name, include, testTimeout) => ({ test: { name, include, testTimeout, hookTimeout: testTimeout } });

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('unit', ['test/*.test.js'], 90_000),
      ...['browser', 'cluster', 'readers', 'install'].map((name) =>
        project(name, [`test/external/${name}.test.js`], 600_000),
      ),
    ],
  },
});
