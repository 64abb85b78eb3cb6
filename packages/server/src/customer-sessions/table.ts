import { customerSession } from '@tillframe/protocol/objects/customer-session';
import * as z from 'zod/mini';
import { hashKey } from '../accounts/keys.ts';
import { invalidRequest } from '../http/api-error.ts';
import { nowInSeconds, type Scope } from '../scope.ts';
import { ObjectTable, type Stored } from '../store/object-table.ts';

const SECRET_PARAM = 'customer_session_client_secret';

/** Its id is a hash of its secret, which is not kept. */
const schema = z.extend(z.omit(customerSession, { client_secret: true }), { id: z.string() });

const internalSchema = z.object({
  /** The merchant set `payment_method_redisplay_limit`, and did not leave it at its default. */
  isLimitChosen: z.optional(z.boolean()),
});

export type StoredSession = Stored<z.infer<typeof schema>, z.infer<typeof internalSchema>>;

export const customerSessions = new ObjectTable({
  table: 'customer_sessions',
  noun: 'customer session',
  schema,
  internalSchema,
  columns: () => ({}),
});

/** Nothing, if it has expired. */
export async function findLiveSession(
  scope: Scope,
  clientSecret: string,
): Promise<StoredSession | undefined> {
  const session = await customerSessions.find(scope, hashKey(clientSecret));
  if (session) return nowInSeconds(scope) < session.object.expires_at ? session : undefined;
  throw invalidRequest(
    'The client secret of the CustomerSession is wrong, or belongs to another account or gateway.',
    { param: SECRET_PARAM },
  );
}

export async function openCustomerSession(
  scope: Scope,
  clientSecret: string,
): Promise<StoredSession> {
  const session = await findLiveSession(scope, clientSecret);
  if (session) return session;
  throw invalidRequest('The client secret of the CustomerSession has expired. Create a new one.', {
    code: 'customer_session_expired',
    param: SECRET_PARAM,
  });
}
