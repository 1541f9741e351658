// The first message brings the runtime's files, and each later one calls a method of Exports.cs.

/**
 * @param {{ loader: string, files: Record<string, string | Blob> }} runtime
 * @param {{ name: string, content: ArrayBuffer }[]} uploads
 */
async function start(runtime, uploads) {
  /** @param {string} _ @param {string} name */
  const resource = (_, name) => {
    const file = runtime.files[name];
    const headers = { 'Content-Type': 'application/wasm' };
    return typeof file === 'string' ? file : Promise.resolve(new Response(file, { headers }));
  };
  const { dotnet } = await import(runtime.loader);
  const api = await dotnet.withResourceLoader(resource).create();
  await api.runMain();
  const methods = (await api.getAssemblyExports(api.getConfig().mainAssemblyName)).MstInterop.Web.Exports;
  uploads.forEach(upload => methods.Put(upload.name, new Uint8Array(upload.content)));
  return methods;
}

/** @type {ReturnType<typeof start> | undefined} */
let started;

self.addEventListener('message', async ({ data }) => {
  if ('runtime' in data) {
    started = start(data.runtime, data.uploads);
    return;
  }

  try {
    const progress = (/** @type {number} */ share) => self.postMessage({ share });
    self.postMessage({ id: data.id, value: (await started)[data.method](...data.values, progress) });
  } catch (error) {
    self.postMessage({ failure: error instanceof Error ? error.message : String(error) });
  }
});
