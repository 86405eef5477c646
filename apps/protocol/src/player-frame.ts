/** The page that plays a recording. The site shows it in a frame. */
export const PLAYER_FRAME_PATH = '/_app/player';
