export const EXIT_CODES = { internal: 1, input: 2, breach: 3, incomplete: 4, changed: 5, cancelled: 130 };
