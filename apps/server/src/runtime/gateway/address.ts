/** The course images are configured with this name, and sandbox-images/sandbox with the address too. */
export const GATEWAY_NAME = 'gateway.slipway.internal';
export const GATEWAY_ADDRESS = '198.18.0.1';
export const GATEWAY_PORT = 80;
export const TLS_PORT = 443;
export const FRONTEND_PORT = 81;
export const GATEWAY_URL = `http://${GATEWAY_NAME}`;
