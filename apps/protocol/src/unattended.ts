/** The site adds this header to a request that it makes while nobody is using the page. It keeps no session alive. */
export const UNATTENDED_HEADER = 'x-slipway-unattended';
