// The main thread of a `PlugInProcess`. It runs no plug-in itself, so it is always free to answer.
import { killWithChildren, type Answer, type Question } from './plug-in-process.js';
import { Threads } from './threads.js';

const [entry, count] = process.argv.slice(2);
const threads = new Threads(entry, Number(count));
const end = (): void => killWithChildren(process.pid);

function send(answer: Answer): void {
  process.send!(answer, (error: Error | null) => error && end());
}

process.on('message', async ({ id, task }: Question) => {
  send({ id, reply: await threads.run(task, (report) => send({ id, report })) });
});
process.on('disconnect', end);
if (!process.connected) end();
