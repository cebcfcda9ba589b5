/** The value of JSON that the page holds gzipped, in base 64. */
export async function unpackJson<Value>(packed: string): Promise<Value> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  // Not a Blob, which WebKit would not let a worker read.
  return await new Response(new Response(bytes).body!.pipeThrough(new DecompressionStream("gzip"))).json();
}
