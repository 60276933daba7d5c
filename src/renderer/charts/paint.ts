/** Past this share of the scale, a cell is too strongly coloured for ordinary text. */
const STRONG = 0.45;
/** The lightness at which black text and white are equally easy to read. */
const MIDDLE_LIGHTNESS = 49.4;
const THEMED = { loss: 'var(--loss)', gain: 'var(--gain)', flat: 'var(--flat)' };
/** The shades between no colour and the full one. */
const SHADES = 100;

function shadeOf(amount: number, scale: number): number {
  return Math.round(SHADES * Math.max(Math.min(amount / (scale || 1), 1), -1));
}

function colourOf(shade: number, { loss, gain, flat }: typeof THEMED): string {
  return `color-mix(in oklab, ${shade < 0 ? loss : gain} ${(100 * Math.abs(shade)) / SHADES}%, ${flat})`;
}

/** The style of a heat map's cell. The colour is full at `scale`. */
export function paintOf(amount: number, scale: number) {
  const shade = shadeOf(amount, scale);
  const backgroundColor = colourOf(shade, THEMED);
  const blackOrWhite = `lab(from ${backgroundColor} clamp(0, (${MIDDLE_LIGHTNESS} - l) * 1e6, 100) 0 0)`;
  return { backgroundColor, color: Math.abs(shade) > STRONG * SHADES ? blackOrWhite : undefined };
}

/** The same background as a canvas's pixel, in a theme's real `colours`. */
export function pixelPainter(colours: typeof THEMED): (amount: number, scale: number) => number {
  const count = 2 * SHADES + 1;
  const ramp = new OffscreenCanvas(count, 1).getContext('2d', { willReadFrequently: true });
  if (!ramp) throw new Error('This browser cannot draw on a canvas.');
  for (let i = 0; i < count; i++) {
    ramp.fillStyle = colourOf(i - SHADES, colours);
    ramp.fillRect(i, 0, 1, 1);
  }
  const pixels = new Uint32Array(ramp.getImageData(0, 0, count, 1).data.buffer);
  return (amount, scale) => pixels[SHADES + shadeOf(amount, scale)];
}
