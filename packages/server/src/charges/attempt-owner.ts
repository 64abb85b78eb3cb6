import type { AttemptOwner } from '../attempts/owner.ts';
import { emit } from '../events/emit.ts';
import { charges } from './table.ts';

/** A Charge made with `POST /v1/charges`. It is its own record, so little is left for it to hear. */
export const bareChargeOwner: AttemptOwner = {
  chargeSubject: async (work, { ownerId }) => (await charges.get(work, ownerId)).object,

  async hear(work, { ownerId }, { event }) {
    if (event !== 'delay') return;
    const { object: charge } = await charges.get(work, ownerId);
    if (charge.status === 'pending') await emit(work, 'charge.pending', charge);
  },
};
