// The page's one script. It runs again in each Web Worker, so that the core is shipped once.

import { render } from 'preact';
import { App } from './app.js';
import { serveTasks } from './worker-tasks.js';

if (typeof document === 'undefined') serveTasks();
else render(<App />, document.getElementById('page') as HTMLElement);
