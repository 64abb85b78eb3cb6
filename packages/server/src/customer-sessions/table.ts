import { customerSession } from '@tillframe/protocol/objects/customer-session';
import * as z from 'zod/mini';
import { hashKey } from '../accounts/keys.ts';
import { invalidRequest } from '../http/api-error.ts';
import { nowInSeconds, type Scope } from '../scope.ts';
import { ObjectTable } from '../store/object-table.ts';

/** Its id is a hash of its secret, which is not kept. */
const storedSession = z.extend(z.omit(customerSession, { client_secret: true }), {
  id: z.string(),
});

export type StoredSession = z.infer<typeof storedSession>;

export const customerSessions = new ObjectTable({
  table: 'customer_sessions',
  noun: 'customer session',
  schema: storedSession,
  internalSchema: z.object({}),
  columns: () => ({}),
});

export async function openCustomerSession(
  scope: Scope,
  clientSecret: string,
): Promise<StoredSession> {
  const session = (await customerSessions.find(scope, hashKey(clientSecret)))?.object;
  if (session && nowInSeconds(scope) < session.expires_at) return session;
  const cause = session
    ? 'has expired. Create a new one'
    : 'is wrong, or belongs to another account or gateway';
  throw invalidRequest(`The client secret of the CustomerSession ${cause}.`, {
    param: 'customer_session_client_secret',
  });
}
