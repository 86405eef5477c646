/** The value of a variable such as `https_proxy`, which machines set in lower case or in upper case. */
export const proxyVariable = (name: string): string | undefined => process.env[name] ?? process.env[name.toUpperCase()];
