const PAGES = [
  /^\/(playground|cheat-sheet|glossary|errors|account|workshop|assignments|admin|join|teach)?$/,
  /^\/(join|invite|attempts|evidence)\/[^/]+$/,
  /^\/(results|recap)\/[^/]+$/,
  /^\/teach\/workshops\/\w+(\/(present|projector))?$/,
  /^\/teach\/classes\/\w+(\/\w+|\/marking\/\w+)?$/,
  /^\/teach\/join\/[^/]+$/,
  /^\/(certificates\/[^/]+|paths\/[^/]+\/certificate)$/,
];

/** Whether the site has a page at this path, leaving lessons aside. */
export const isSitePage = (path: string): boolean => PAGES.some((pattern) => pattern.test(path));
