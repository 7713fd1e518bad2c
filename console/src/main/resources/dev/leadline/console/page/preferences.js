// What this browser remembers. With storage switched off, it remembers until the page is closed.

/** @type {Map<string, string>} */
const known = new Map();

/** @param {string} key */
export function recall(key) {
  try {
    return known.get(key) ?? localStorage.getItem(`leadline.1.${key}`) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {string} key
 * @param {string} value
 */
export function remember(key, value) {
  known.set(key, value);
  try {
    localStorage.setItem(`leadline.1.${key}`, value);
  } catch {
    // It is in `known`.
  }
}
