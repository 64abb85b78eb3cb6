// The sandbox's controls over HTTP.

export interface Connection {
  url: string;
  secretKey: string;
  fetch: (request: Request) => Promise<Response>;
}

export class ControlError extends Error {
  override name = 'TillframeError';

  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

type Query = Record<string, string | string[] | undefined>;

export function withQuery(path: string, query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, value = []]) =>
    typeof value === 'string' ? [[name, value]] : value.map((item) => [`${name}[]`, item]),
  );
  return `${path}?${new URLSearchParams(pairs).toString()}`;
}

export async function callControl<Answer>(
  { url, secretKey, fetch }: Connection,
  method: 'GET' | 'POST' | 'DELETE',
  path: string,
  params?: object,
): Promise<Answer> {
  const request = new Request(new URL(`/sandbox/${path}`, url), {
    method,
    headers: { Authorization: `Bearer ${secretKey}`, 'Content-Type': 'application/json' },
    ...(params && { body: JSON.stringify(params) }),
  });
  const response = await fetch(request).catch(() => {
    throw new ControlError(`No gateway answers at ${url}. Start one with "npx tillframe dev".`);
  });
  const body = await response.json().catch(() => undefined);
  if (response.ok && body) return body;
  throw new ControlError(
    body?.error?.message ?? `${url} is no Tillframe sandbox: it answered ${response.status}.`,
    body?.error?.code,
  );
}
