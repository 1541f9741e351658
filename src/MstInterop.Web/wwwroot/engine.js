// Runs the libraries in a worker. To cancel is to end that worker, so the runtime's files are kept for the next one.

/** @typedef {{ name: string, content: ArrayBuffer }} Upload */

/** @param {URL} url */
async function fetched(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.pathname} could not be loaded.`);
  return response.blob();
}

/** @param {string} source */
function asScript(source) {
  return URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
}

/** The loader lists the runtime's other files. */
async function loadRuntime() {
  const folder = new URL('_framework/', import.meta.url);
  const loader = await (await fetched(new URL('dotnet.js', folder))).text();
  const listed = [...loader.matchAll(/"name": "([^"]+\.(?:wasm|js|pdb))"/g)].map(match => match[1]);
  const files = await Promise.all(listed.map(async name => {
    const content = await fetched(new URL(name, folder));
    return [name, name.endsWith('.js') ? asScript(located(await content.text())) : content];
  }));

  /** A script that runs from memory has no address to find its neighbours by. @param {string} source */
  function located(source) {
    return source.replaceAll('import.meta.url', () => JSON.stringify(new URL('dotnet.js', folder)));
  }

  return { loader: asScript(located(loader)), files: Object.fromEntries(files) };
}

export class Engine {
  /** @type {Map<number, { resolve: (value: any) => void, reject: (error: Error) => void }>} */
  #waiting = new Map();
  /** @type {Map<string, Upload>} */
  #uploads = new Map();
  #calls = 0;
  #script;
  #runtime;
  #worker;
  #onProgress;

  /** @param {string} script @param {object} runtime @param {(share: number) => void} onProgress */
  constructor(script, runtime, onProgress) {
    this.#script = script;
    this.#runtime = runtime;
    this.#onProgress = onProgress;
    this.#worker = this.#start();
  }

  /** A worker that starts from memory inherits the page's policy, which from here on allows no connection at all.
   * @param {(share: number) => void} onProgress */
  static async load(onProgress) {
    const [worker, runtime] = await Promise.all([fetched(new URL('worker.js', import.meta.url)), loadRuntime()]);
    const policy = { httpEquiv: 'Content-Security-Policy', content: "connect-src 'none'" };
    document.head.append(Object.assign(document.createElement('meta'), policy));
    return new Engine(asScript(await worker.text()), runtime, onProgress);
  }

  /** Calls a method of Exports.cs. @param {string} method @param {unknown[]} values @returns {Promise<any>} */
  call(method, ...values) {
    const id = ++this.#calls;
    this.#worker.postMessage({ id, method, values });
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  /** Hands a file to the runtime. @param {string} role @param {File} file */
  async upload(role, file) {
    const upload = { name: file.name, content: await file.arrayBuffer() };
    this.#uploads.set(role, upload);
    await this.call('Put', upload.name, new Uint8Array(upload.content));
  }

  /** Ends all work, whose callers get the reason. @param {Error} reason */
  restart(reason) {
    this.#worker.terminate();
    this.#waiting.forEach(call => call.reject(reason));
    this.#waiting.clear();
    this.#worker = this.#start();
  }

  #start() {
    const worker = new Worker(this.#script, { type: 'module' });
    worker.postMessage({ runtime: this.#runtime, uploads: [...this.#uploads.values()] });
    worker.addEventListener('message', ({ data }) => {
      if ('share' in data) return this.#onProgress(data.share);

      // After a failure, such as a lack of memory, the runtime cannot be relied on.
      if ('failure' in data) return this.restart(new Error(data.failure));
      this.#waiting.get(data.id)?.resolve(data.value);
      this.#waiting.delete(data.id);
    });
    return worker;
  }
}
