// Who is signed in. The console decides what they may do; the page only hides the rest.

import { get, NotSignedIn, request } from "../api.js";
import { byId, html, setAttributes, setText, showDialog } from "../dom.js";
import { showForm } from "../patient/forms.js";
import { store } from "../store.js";
import { loginForm } from "./form.js";

/** Asks the console who we are. If it does not answer, the link says so. */
export async function checkSession() {
  try {
    store.session = await get("session");
    store.signedOut = false;
  } catch (error) {
    store.signedOut ||= error instanceof NotSignedIn;
  }
  show();
}

export function listenToAccount() {
  byId("sign-in").addEventListener("click", showSignIn);
  byId("sign-out").addEventListener("click", showSignOut);
  checkSession();
}

function show() {
  const { session, signedOut } = store;
  const lapsed = session?.kind === "LAPSED_USER";
  const named = !signedOut && session !== null && session.kind !== "ANYONE";
  setText(byId("who"), named ? `${session.name} · ${lapsed ? "watching only" : session.role}` : "");
  byId("sign-out").hidden = !named;
  byId("sign-in").hidden = !signedOut && !lapsed;
  byId("to-audit").hidden = signedOut || session?.role !== "admin";
  setAttributes(document.body, { "data-may-change": store.mayChange() });
}

/** In a dialog, so that the ward stays in view and its alarms go on sounding. */
function showSignIn() {
  const form = loginForm(store.session?.name ?? "", () =>
    checkSession().then(() => dialog.close()),
  );
  const dialog = showDialog("Sign in", form);
}

function showSignOut() {
  const warning = html(
    "p",
    { class: "muted" },
    "This browser will show and sound no alarms until someone signs in.",
  );
  showForm("Sign out?", "Sign out", [warning], async () => {
    await request("DELETE", "session");
    location.replace("login");
  });
}
