// The outline of a form, at its size, so that the page does not jump when the form arrives.
import type { ElementsSession } from '@tillframe/protocol/elements-session';
import {
  DEFERRED_OPTION,
  inSnakeCase,
  visibilityOf,
  visibleCountOf,
} from '@tillframe/protocol/payment-options';
import { call } from '../gateway.ts';
import { skeletonShapes, type Shapes } from './skeleton-shapes.ts';
import type { ElementOptions, Group, Member } from './state.ts';

/** The options of a Payment Element that bear on its height. */
interface PaymentOptions extends ElementOptions {
  layout?: string | Layout;
  fields?: Record<string, unknown>;
  terms?: { card?: string };
}

interface Layout {
  type?: string;
  defaultCollapsed?: boolean;
  spacedAccordionItems?: boolean;
  visibleAccordionItemsCount?: number;
}

/** What the gateway offers depends on the currency. In euros, it is this many. */
const USUAL_METHOD_COUNT = 9;

function cardForm(shapes: Shapes, group: Group, options: PaymentOptions, isSaved: boolean) {
  const hasBilling = [...group.members].some((peer) => peer.options.mode === 'billing');
  const visibility = (...path: string[]) =>
    hasBilling ? 'never' : String(visibilityOf(options, 'card', ...path));
  const address = ['country', 'postalCode'].filter(
    (part) => !/never|if_required/.test(visibility('address', part)),
  );
  const terms = options.terms?.card;
  return [
    shapes.fields([Number(visibility('name') === 'always'), 1, 2, address.length]),
    terms === 'always' || (terms !== 'never' && isSaved) ? shapes.terms() : '',
  ];
}

function drawPayment(skeleton: HTMLElement, shapes: Shapes, group: Group, options: PaymentOptions) {
  const layout: Layout =
    typeof options.layout === 'string' ? { type: options.layout } : { ...options.layout };
  const isAccordion = layout.type === 'accordion';

  function draw(count: number, isSaved: boolean): void {
    const form =
      layout.defaultCollapsed && count > 1 ? [] : cardForm(shapes, group, options, isSaved);
    // The last row is "More".
    const rows = Math.min(count, visibleCountOf(layout) + 1);
    skeleton.replaceChildren(
      ...(isAccordion
        ? shapes.accordion(rows, layout.spacedAccordionItems, form)
        : [shapes.tabs(), ...form]),
    );
  }

  const { clientSecret, mode } = group.options;
  const intent = Object.fromEntries(
    inSnakeCase(group.options).filter(([name]) => DEFERRED_OPTION.test(name)),
  );
  const types = intent['payment_method_types'] ?? intent['allowed_payment_method_types'];
  draw(
    Array.isArray(types) ? types.length : USUAL_METHOD_COUNT,
    Boolean(intent['setup_future_usage']) || /^(set|subscription)/.test(clientSecret ?? mode ?? ''),
  );
  if (!isAccordion) return;
  // An accordion has a row for each method. This answer comes long before the frame has loaded to ask.
  void call<ElementsSession>(
    group.gateway,
    'GET',
    '/v1/elements/sessions',
    mode ? { deferred_intent: intent } : { client_secret: clientSecret },
  ).then(({ data }) => data && draw(data.methods.length, data.savedTypes.includes('card')));
}

function pulsing(skeleton: HTMLElement): HTMLElement {
  skeleton.ariaHidden = 'true';
  if (!matchMedia('(prefers-reduced-motion)').matches) {
    skeleton.animate({ opacity: [1, 0.5, 1] }, { duration: 1600, iterations: Infinity });
  }
  return skeleton;
}

export function skeletonOf(group: Group, member: Member, rows: number[]): HTMLElement {
  const shapes = skeletonShapes(group.options.appearance ?? {});
  const skeleton = shapes.root();
  if (member.type === 'payment') drawPayment(skeleton, shapes, group, member.options);
  else skeleton.append(shapes.fields(rows));
  return pulsing(skeleton);
}

/** For a form that has no element yet: by the number of fields in each row. A first row of 0 is the tabs. */
export function createSkeleton(rows: number[]): HTMLElement {
  const shapes = skeletonShapes({});
  const skeleton = shapes.root();
  skeleton.append(rows[0] ? '' : shapes.tabs(), shapes.fields(rows));
  return pulsing(skeleton);
}
