import type { Product } from '@tillframe/protocol/objects/product';
import { emit, emitChange } from '../events/emit.ts';
import { alreadyExists, invalidRequest } from '../http/api-error.ts';
import { newId } from '../ids.ts';
import { mergeMetadata } from '../params/metadata.ts';
import { pickDefined } from '../params/pick.ts';
import { nowInSeconds, type Work } from '../scope.ts';
import type { CreateProductParams, UpdateProductParams } from './params.ts';
import { prices, products, type Origin } from './table.ts';

const COPIED = [
  'active',
  'default_price',
  'description',
  'name',
  'package_dimensions',
  'shippable',
  'statement_descriptor',
  'tax_code',
  'unit_label',
  'url',
] as const;

function withDetails(current: Product, params: UpdateProductParams): Product {
  const { images = current.images, marketing_features = current.marketing_features } = params;
  return {
    ...current,
    ...pickDefined(params, COPIED),
    images: images ?? [],
    marketing_features: marketing_features ?? [],
    metadata: mergeMetadata(current.metadata, params.metadata),
  };
}

export async function insertProduct(
  work: Work,
  params: CreateProductParams,
  origin: Origin,
): Promise<Product> {
  if (params.id && (await products.find(work, params.id)))
    throw alreadyExists('product', params.id);
  const blank: Product = {
    id: params.id ?? newId('prod'),
    object: 'product',
    active: origin === 'own',
    created: nowInSeconds(work),
    default_price: null,
    description: null,
    images: [],
    livemode: work.isLive,
    marketing_features: [],
    metadata: {},
    name: params.name,
    package_dimensions: null,
    shippable: null,
    statement_descriptor: null,
    tax_code: null,
    tax_details: null,
    type: params.type ?? 'service',
    unit_label: null,
    updated: nowInSeconds(work),
    url: null,
  };
  const { object: product } = await products.insert(work, withDetails(blank, params), { origin });
  if (origin === 'own') await emit(work, 'product.created', product);
  return product;
}

export async function updateProduct(
  work: Work,
  id: string,
  params: UpdateProductParams,
): Promise<Product> {
  const stored = await products.get(work, id);
  if (params.default_price) {
    const { object: price } = await prices.get(work, params.default_price, 'default_price');
    if (price.product !== id || !price.active) {
      const message = "The default_price must be one of this product's active prices.";
      throw invalidRequest(message, { param: 'default_price' });
    }
  }
  const changes = { ...withDetails(stored.object, params), updated: nowInSeconds(work) };
  const { object: product } = await products.update(work, stored, changes);
  await emitChange(work, 'product.updated', stored.object, product);
  return product;
}

export async function deleteProduct(work: Work, id: string): Promise<object> {
  const stored = await products.get(work, id);
  if (await prices.rows(work).where('parent', '=', id).limit(1).executeTakeFirst()) {
    throw invalidRequest(
      'This product has prices, so it cannot be deleted. Archive it with active=false.',
    );
  }
  await products.delete(work, stored);
  await emit(work, 'product.deleted', stored.object);
  return { id, object: 'product', deleted: true };
}
