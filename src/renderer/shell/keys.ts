const IS_MAC = navigator.userAgent.includes('Mac');

/** A key press, as a command's `keys` would be written. */
export function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Some layouts put other signs on the row of digits.
  const name = /^Digit(\d)$/.exec(code)?.[1] ?? key.toUpperCase();
  return [(IS_MAC ? metaKey : ctrlKey) && 'CmdOrCtrl', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

export function describeKeys(keys = ''): string {
  return keys.replace('CmdOrCtrl', IS_MAC ? '⌘' : 'Ctrl');
}
