// Piscina loads its task file with require(), and Node 20 aborts the whole process if a thread is stopped in the middle
// of requiring an ES module. So this file is CommonJS, and imports the real one.

const loaded = new Map<string, Promise<{ default(task: unknown): unknown }>>();

export = async ({ url, task }: { url: string; task: unknown }): Promise<unknown> => {
  const module = loaded.get(url) ?? import(url);
  loaded.set(url, module);
  return (await module).default(task);
};
