import { runOnce } from '../idempotency/run-once.ts';
import { parseParams } from '../params/parse.ts';
import { emptyable, hash, list, requiredText } from '../params/types.ts';
import { scopeOf, type Scope, type Services } from '../scope.ts';
import { invalidRequest, notSupported } from './api-error.ts';
import { authenticate } from './authenticate.ts';
import { assertOpenToBrowser } from './browser-access.ts';
import { expand, planExpansion, type Expansion } from './expand.ts';
import type { Form } from './form-decoder.ts';
import { readForm } from './read-form.ts';
import { errorReply, replyWith, type Reply } from './reply.ts';
import type { Route } from './route.ts';
import { inShoppersLanguage } from './shopper-language.ts';

export interface ApiSettings {
  /** Whether a test key that the gateway did not issue means the default account. */
  acceptsAnyTestKey: boolean;
  /** Where browsers reach the gateway, if not at the address that API calls use. */
  publicOrigin?: string;
}

export interface ApiRequest {
  request: Request;
  requestId: string;
  id: string;
  itemId: string;
}

const expandParams = hash({ expand: emptyable(list(requiredText(200))) });

function expansionsIn(value: Form[string] | undefined): string[] {
  return value === undefined ? [] : (parseParams(expandParams, { expand: value }).expand ?? []);
}

function planFor(route: Route, paths: string[]): Expansion {
  if (route.returns) return planExpansion(route.returns, route.isList ?? false, paths);
  if (paths.length > 0) throw invalidRequest('Nothing can be expanded here.', { param: 'expand' });
  return new Map();
}

/** Takes a request through all that every route shares. Nothing runs until all of it is valid. */
export async function dispatch(
  services: Services,
  settings: ApiSettings,
  route: Route,
  { request, requestId, id, itemId }: ApiRequest,
): Promise<Reply> {
  const url = new URL(request.url);
  const { key: keyParam, expand: expandParam, ...form } = await readForm(request, url);
  const credentials = { request, url, keyParam };
  const { account, audience } = await authenticate(
    services.store.db,
    credentials,
    settings.acceptsAnyTestKey,
  );
  if (id === 'search') throw notSupported('search. Use the filters of the list');
  const expansions = expansionsIn(expandParam);
  if (audience === 'publishable') assertOpenToBrowser(route, form, expansions);
  const handle = route.accept(form);
  const plan = planFor(route, expansions);

  const key = route.method === 'POST' ? request.headers.get('idempotency-key') : null;
  const scope = { ...scopeOf(services, account), request: { id: requestId, idempotency_key: key } };
  const origin = settings.publicOrigin ?? url.origin;
  const userAgent = request.headers.get('user-agent');
  const view = audience === 'publishable' ? route.browser?.view : undefined;
  const reply = await runOnce({
    scope,
    audience,
    requestId,
    key,
    request: { path: url.pathname, form, expansions },
    handle: (writes) => handle({ scope, id, itemId, audience, origin, userAgent, ...writes }),
    async present(reader: Scope, result: object) {
      const expanded = await expand(reader, result, plan);
      return replyWith(200, view ? view.parse(expanded) : expanded);
    },
    presentError: (error) => errorReply(error, audience, services.log),
  });
  return audience === 'publishable' ? inShoppersLanguage(reply, request) : reply;
}
