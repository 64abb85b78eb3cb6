import type { Scope } from '../scope.ts';
import { echo, invalidRequest } from './api-error.ts';
import { RESOURCES, type ResourceName } from './resources.ts';

/** The fields to expand in an object, and in turn within each of those. */
export type Expansion = Map<string, { resource: ResourceName | 'list'; within: Expansion }>;

const MAX_LEVELS = 4;

function cannotExpand(path: string, reason: string) {
  return invalidRequest(`This property cannot be expanded (${echo(path)}): ${reason}`, {
    param: 'expand',
  });
}

function descend(plan: Expansion, field: string, resource: ResourceName | 'list'): Expansion {
  const step = plan.get(field) ?? { resource, within: new Map() };
  plan.set(field, step);
  return step.within;
}

function addPath(plan: Expansion, resource: ResourceName, fields: string[], path: string): void {
  const [field, ...rest] = fields;
  if (field === undefined) return;
  const { links } = RESOURCES[resource];
  if (!Object.hasOwn(links, field)) {
    throw cannotExpand(path, `a ${resource} can expand ${Object.keys(links).join(', ')}.`);
  }
  const target = links[field];
  if (target) addPath(descend(plan, field, target), target, rest, path);
}

/** Checks `expand` before the request runs, so that a typo cannot hide a payment that was made. */
export function planExpansion(resource: ResourceName, isList: boolean, paths: string[]): Expansion {
  const plan: Expansion = new Map();
  for (const path of paths) {
    const fields = path.split('.');
    if (fields.length > MAX_LEVELS) throw cannotExpand(path, `the limit is ${MAX_LEVELS} levels.`);
    if (!isList) {
      addPath(plan, resource, fields, path);
    } else if (fields[0] === 'data') {
      addPath(descend(plan, 'data', 'list'), resource, fields.slice(1), path);
    } else {
      throw cannotExpand(path, `in a list, write data.${echo(path)}.`);
    }
  }
  return plan;
}

export async function expand(scope: Scope, object: object, plan: Expansion): Promise<object> {
  if (plan.size === 0) return object;
  const expanded: Record<string, unknown> = { ...object };
  for (const [field, { resource, within }] of plan) {
    const value = expanded[field];
    if (resource === 'list' && Array.isArray(value)) {
      expanded[field] = await Promise.all(value.map((item: object) => expand(scope, item, within)));
    } else if (resource !== 'list' && typeof value === 'string') {
      const target = await RESOURCES[resource].table.find(scope, value);
      if (target) expanded[field] = await expand(scope, target.object, within);
    }
  }
  return expanded;
}
