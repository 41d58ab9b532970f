// The API key, and the dialog that asks for one.

const STORED = 'foldin.key';
const dialog = /** @type {HTMLDialogElement} */ (document.getElementById('key'));
const input = /** @type {HTMLInputElement} */ (dialog.querySelector('input'));
const why = /** @type {HTMLElement} */ (document.getElementById('key-reason'));
const forget = /** @type {HTMLElement} */ (document.getElementById('forget-key'));

/** @type {Promise<string | null> | null} */
let asking = null;

export function currentKey() {
  return sessionStorage.getItem(STORED);
}

/** @param {string} key */
export function keepKey(key) {
  sessionStorage.setItem(STORED, key);
  forget.hidden = false;
}

/**
 * Requests that are refused together share one dialog.
 * @param {string} reason
 * @returns {Promise<string | null>} the key, which is not kept yet
 */
export function askForKey(reason) {
  asking ??= new Promise((resolve) => {
    why.textContent = reason;
    dialog.returnValue = '';
    dialog.onclose = () => {
      const given = dialog.returnValue === 'use' ? input.value.trim() : null;
      input.value = '';
      asking = null;
      resolve(given);
    };
    dialog.showModal();
  });
  return asking;
}

forget.hidden = !currentKey();
forget.addEventListener('click', () => {
  sessionStorage.removeItem(STORED);
  location.reload();
});
