/**
 * What piscina loads in each thread of a pool. It would `require` an ES module, and Node 20 aborts the whole process if
 * the thread is ended during that. An `import` may be cut off anywhere.
 */
import piscina = require('piscina');

const { url, name } = piscina.workerData as { url: string; name: string };
const loading: Promise<Record<string, (task: unknown) => unknown>> = import(url);

export = async (task: unknown): Promise<unknown> => (await loading)[name](task);
