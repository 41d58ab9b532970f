// The browsable page of /openapi.json, with the key that each route needs, and examples about this service's own items.

/** @typedef {{summary: string, security?: {key: string[]}[]}} Operation */

/** A scenario is saved before it is read, and what deletes comes last. */
const ORDER = new Map([
  ['put', -1],
  ['delete', 1],
]);

/** Without a key that may read them, there are none. */
async function popularItems() {
  const key = sessionStorage.getItem('foldin.key');
  const response = await fetch('v1/popular?n=2', { headers: key ? { Authorization: `Bearer ${key}` } : {} });
  return response.ok ? /** @type {{item: string}[]} */ ((await response.json()).items) : [];
}

const [text, items] = await Promise.all([fetch('openapi.json').then((answer) => answer.text()), popularItems()]);
const own = new Map(items.map(({ item }, at) => [`i${at + 1}`, item]));
const spec = JSON.parse(text, (_, value) => own.get(value) ?? value);
for (const operation of /** @type {Operation[]} */ (Object.values(spec.paths).flatMap(Object.values))) {
  const key = (operation.security ?? spec.security)[0]?.key[0];
  operation.summary += ` (${key ?? 'no'} key)`;
}
const rank = (/** @type {Map<string, string>} */ operation) => ORDER.get(operation.get('method') ?? '') ?? 0;

// Swagger UI's validator is a site elsewhere, so it is off.
SwaggerUIBundle({
  spec: { ...spec, servers: [{ url: new URL('.', location.href).href.slice(0, -1) }] },
  dom_id: '#api',
  deepLinking: true,
  validatorUrl: null,
  operationsSorter: (a, b) => rank(a) - rank(b),
});
