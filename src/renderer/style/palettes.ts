// Loss is orange and gain is blue, which stay apart under every common colour blindness.
// The series are Okabe and Ito's colours, adjusted for each background.

const light = {
  roles: {
    page: '#eef0f3',
    panel: '#ffffff',
    raised: '#f5f6f8',
    line: '#dde1e7',
    text: '#1a212b',
    muted: '#5b6573',
    accent: '#1a66b8',
    loss: '#b4480b',
    gain: '#1a66b8',
    flat: '#f4f4f3',
    warning: '#855c00',
  },
  series: ['#0072b2', '#d55e00', '#009e73', '#b8609a', '#b98600', '#59636f'],
  /** From low to high, with lightness in one direction only. */
  ramp: ['#f3e79b', '#9fd4a3', '#4fb0ae', '#2f7fb0', '#35478f'],
};

const dark: typeof light = {
  roles: {
    page: '#0e1217',
    panel: '#161b22',
    raised: '#1d242d',
    line: '#2a323d',
    text: '#e1e6ec',
    muted: '#96a1af',
    accent: '#62aaf5',
    loss: '#f5964f',
    gain: '#62aaf5',
    flat: '#1f252d',
    warning: '#e3bd5a',
  },
  series: ['#56b4e9', '#f28a3d', '#2fc79b', '#dd92bd', '#eadf5a', '#b4bdc9'],
  ramp: ['#35478f', '#2f7fb0', '#4fb0ae', '#9fd4a3', '#f3e79b'],
};

export const PALETTES = { light, dark };
export type Palette = typeof light;
