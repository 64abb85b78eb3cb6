import { encodeForm } from '@tillframe/protocol/form-encoding';
import { invalidRequest } from './api-error.ts';
import { decodeForm, type Form } from './form-decoder.ts';

const MAX_BODY_BYTES = 256 * 1024;

function tooLarge() {
  return invalidRequest(`The request body is larger than ${MAX_BODY_BYTES} bytes.`, {}, 413);
}

async function readBody(request: Request): Promise<string> {
  const declaredBytes = request.headers.get('content-length');
  if (declaredBytes !== null) {
    if (Number(declaredBytes) > MAX_BODY_BYTES) throw tooLarge();
    return request.text();
  }
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of request.body ?? []) {
    bytes += chunk.length;
    if (bytes > MAX_BODY_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString('utf8');
}

function formOfJson(body: string): string {
  try {
    return encodeForm(JSON.parse(body)).toString();
  } catch {
    throw invalidRequest('The body is not valid JSON.');
  }
}

/** The parameters of the query and of the body, together. */
export async function readForm(request: Request, url: URL, takesJson = false): Promise<Form> {
  const query = url.search.slice(1);
  if (request.method === 'GET' || request.method === 'HEAD') return decodeForm(query);

  const body = await readBody(request);
  const contentType = request.headers.get('content-type') ?? '';
  if (takesJson && /^\s*\{/.test(body)) return decodeForm(`${query}&${formOfJson(body)}`);
  if (body && (/json|multipart/i.test(contentType) || /^\s*\{/.test(body))) {
    throw invalidRequest(
      'The body must be form-encoded (application/x-www-form-urlencoded), not JSON or multipart.',
    );
  }
  // A file sent with `curl --data-binary` often has a byte-order mark or a last line break.
  return decodeForm(`${query}&${body.replace(/^\uFEFF/, '').trimEnd()}`);
}
