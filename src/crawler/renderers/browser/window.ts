/** Pages are laid out in a window of this height, on an ordinary screen. */
export const TALL = 9000;
export const DESKTOP = { width: 1280, height: 800 };
/** The tallest image that a browser can paint in one piece. */
export const SCREENSHOT_HEIGHT = 16_384;
