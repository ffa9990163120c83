// Questions to the program that served this page.

const TOKEN = "anejo:token";

/** What was asked cannot be done, for these reasons. */
export class Refused extends Error {
  /** @param {Fault[]} faults @param {boolean} [isCutOff] The program is gone, or is another than this page's. */
  constructor(faults, isCutOff = false) {
    super(faults[0]?.cause);
    this.faults = faults;
    this.isCutOff = isCutOff;
  }
}

/** Takes the key out of the address. A tab that was left open picks up that of a program started later. */
export function takeToken() {
  if (!location.hash) return;
  localStorage.setItem(TOKEN, location.hash.slice(1));
  history.replaceState(null, "", "/");
}

/** @param {string} question @param {object} body */
async function post(question, body) {
  const headers = { "X-Anejo": localStorage.getItem(TOKEN) ?? "" };
  const response = await fetch(`/api/${question}`, { method: "POST", headers, body: JSON.stringify(body) }).catch(
    () => {
      throw new Refused([{ cause: "el programa no responde", remedy: "vuelva a abrir anejo" }], true);
    },
  );
  if (response.ok) return response;
  if (response.status === 422) throw new Refused((await response.json()).errors);
  throw new Refused(
    [{ cause: "el programa no ha atendido la petición", remedy: await response.text() }],
    response.status === 403,
  );
}

/**
 * @template {keyof Answers} Question
 * @param {Question} question @param {object} [body] @returns {Promise<Answers[Question]>}
 */
export async function ask(question, body = {}) {
  return (await post(question, body)).json();
}

/** @param {object} body */
export async function fetchFile(body) {
  return (await post("download", body)).blob();
}

/**
 * Runs `work` once at a time. However many calls come meanwhile, it runs once more.
 * @param {() => Promise<void>} work
 */
export function coalesced(work) {
  let [isRunning, isDue] = [false, false];
  return async () => {
    isDue = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isDue) {
        isDue = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}
