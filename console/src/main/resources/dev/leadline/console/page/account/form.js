import { messageOf, request } from "../api.js";
import { html, setText } from "../dom.js";

/**
 * Returns the form that logs in.
 *
 * @param {string} lastName
 * @param {() => unknown} done
 */
export function loginForm(lastName, done) {
  const name = html("input", {
    name: "name",
    value: lastName,
    required: true,
    maxlength: 50,
    autocomplete: "username",
    autocapitalize: "none",
    spellcheck: "false",
    autofocus: lastName === "",
  });
  const password = html("input", {
    name: "password",
    type: "password",
    required: true,
    maxlength: 256,
    autocomplete: "current-password",
    autofocus: lastName !== "",
  });
  const problem = html("p", { class: "problem", role: "alert" });
  const confirm = html("button", { class: "primary" }, "Sign in");
  const form = html(
    "form",
    { class: "fields", method: "post" },
    html("label", {}, "Name", name),
    html("label", {}, "Password", password),
    problem,
    confirm,
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    confirm.disabled = true;
    try {
      await request("POST", "session", { body: { name: name.value, password: password.value } });
      await done();
    } catch (error) {
      setText(problem, messageOf(error));
      password.value = "";
      password.focus();
    }
    confirm.disabled = false;
  });
  return form;
}
