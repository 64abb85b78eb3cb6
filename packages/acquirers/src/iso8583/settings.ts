/** In wall time. */
export interface LineTiming {
  /** To connect and sign on. Three tries fit in the gateway's timeout, so a backup can take over. */
  openMs: number;
  /** How long the host may be silent before it is sent an echo, and how long it has to answer that. */
  quietMs: number;
  echoMs: number;
}

export interface HostSettings {
  host: string;
  port: number;
  /** In PEM. Without `ca`, the host's certificate is checked against Node's own roots. */
  tls?: { ca?: string; cert?: string; key?: string };
  merchant: string;
  terminal: string;
  institution?: string;
  /** Of a card's verification, which has no amount. */
  currency: string;
  timing?: Partial<LineTiming>;
}
