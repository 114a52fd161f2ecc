// Piscina loads its task file with require(), and Node 20 aborts the whole process if a thread is stopped in the middle
// of requiring an ES module. So this file is CommonJS, and imports the real one, whose default export makes the function
// that serves all of this thread's tasks.

let serve: Promise<(task: unknown) => unknown> | undefined;

export = async ({ url, task }: { url: string; task: unknown }): Promise<unknown> => {
  serve ??= import(url).then((module) => module.default());
  return (await serve)(task);
};
