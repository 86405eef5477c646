export const WHAT_IS_RECORDED =
  "Your instructor gets all that your terminals show, your workspace's files, each check's result, your answers, the help that you open, how long you work, and the mistakes that Slipway recognises.";
