import * as z from 'zod/mini';
import { methodForm } from './methods/definition.ts';

/** All that the Payment Element needs from the gateway to draw itself. */
export const elementsSession = z.object({ status: z.string(), methods: z.array(methodForm) });

export type ElementsSession = z.infer<typeof elementsSession>;
