import { card } from './card.ts';
import type { MethodDefinition } from './definition.ts';
import { ideal } from './ideal.ts';

/** Every method that Tillframe supports, in the order that it offers them. */
export const METHODS: readonly MethodDefinition[] = [card, ideal];

export function findMethod(type: string): MethodDefinition | undefined {
  return METHODS.find((method) => method.type === type);
}
