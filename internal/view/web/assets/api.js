// Talks to the console's server: the key, single requests, and the feed that comes back by itself.

const silence = 5000; // ms without a line after which the feed counts as dead
const retry = 500;

// Storage belongs to this origin, port included. A browser may refuse it.
function stored(value) {
  try {
    if (value) localStorage.setItem("key", value);
    return localStorage.getItem("key");
  } catch {
    return value;
  }
}

let key = stored();
let keyGiven = () => {};

/** Sets the lab's token, or the key from the console's link. */
export function useKey(value) {
  key = stored(value.replace(/^.*#key=/s, "").replace(/[^!-~]/g, ""));
  keyGiven();
}

function takeKeyFromLink() {
  if (!location.hash.startsWith("#key=")) return;
  useKey(location.hash);
  history.replaceState(null, "", location.pathname); // off the screen, which may be a projector
}
takeKeyFromLink();
addEventListener("hashchange", takeKeyFromLink);

const send = (path, options) => fetch(`api/${path}`, { ...options, headers: key ? { Authorization: `Bearer ${key}` } : {} });

/** Gets a route, or posts a value or a file to it. It throws the server's reason. */
export async function ask(path, body, query = {}) {
  const options = body === undefined ? {} : { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await send(`${path}?${new URLSearchParams(query)}`, options).catch(() => {
    throw new Error("the console cannot be reached");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", chunk; !(chunk = await reader.read()).done;) {
    const parts = (rest + chunk.value).split("\n");
    rest = parts.pop();
    yield* parts;
  }
}

/** Calls onUpdate with each line of the feed, and onState with "live", "lost", "locked" or "refused" (a wrong key). */
export async function follow(onUpdate, onState) {
  for (let position = {}; ;) {
    const abort = new AbortController();
    const watch = () => setTimeout(() => abort.abort(), silence);
    let watchdog = watch();
    let locked = false;
    try {
      const response = await send(`feed?${new URLSearchParams(position)}`, { signal: abort.signal });
      locked = response.status === 401;
      for await (const line of response.ok ? lines(response) : []) {
        clearTimeout(watchdog);
        const update = JSON.parse(line);
        watchdog = watch();
        position = { boot: update.boot, after: update.seq };
        onState("live");
        try {
          onUpdate(update);
        } catch (error) {
          reportError(error); // a fault of the page, not of the connection
        }
      }
    } catch {
      // The connection is tried again below.
    }
    clearTimeout(watchdog);
    onState(!locked ? "lost" : key ? "refused" : "locked");
    await new Promise((resolve) => (locked ? keyGiven = resolve : setTimeout(resolve, retry)));
  }
}
