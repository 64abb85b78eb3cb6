// How a gateway talks to a sandbox in another process.

/** `POST <path><operation>` takes the request as JSON, and gives the answer likewise. */
export const OPERATIONS_PATH = '/operations/';

/** The request was turned away, and had no effect. */
export const REFUSED_STATUS = 503;

/**
 * The sandbox's pages are served through the gateway, so a page's response is the way back to it.
 * This header of the response holds the references, as JSON, that the gateway should ask about.
 */
export const NOTIFICATIONS_HEADER = 'Sandbox-Notifications';
