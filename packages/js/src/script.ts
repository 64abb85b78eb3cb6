// The script at GATEWAY/v3/. Its bytes hold no origin: it finds the gateway by its own address.
import { nativeProperty } from './built-ins.ts';
import type { TillframeOptions } from './index.ts';
import { defineTag } from './tag/define.ts';
import { createTillframe } from './tillframe.ts';

const script = nativeProperty(document, 'currentScript');
const ownUrl = script instanceof HTMLScriptElement ? script.src : undefined;

// A function, not an arrow: pages write `new Stripe(key)` too.
function Tillframe(key: string, options?: Partial<TillframeOptions>) {
  return createTillframe(key, { ...options, url: options?.url ?? ownUrl });
}

/** The release of Stripe.js whose API this is. `loadStripe` warns of any other. */
Tillframe.version = 'endive';

window.Tillframe = Tillframe;
// What the page has put there stays. An element with that id is only inherited, and gives way.
if (!(Object.hasOwn(window, 'Stripe') && window.Stripe)) window.Stripe = Tillframe;
defineTag(ownUrl);
