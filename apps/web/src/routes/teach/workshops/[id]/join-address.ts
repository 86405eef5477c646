/** What learners type before they enter the code: a join link without the code, or a scheme that browsers assume. */
export const joinAddress = (joinUrl: string): string => joinUrl.replace(/^http:\/\/|\/[^/]*$/g, '');
