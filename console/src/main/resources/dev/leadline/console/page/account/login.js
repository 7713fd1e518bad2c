// The page that strangers get. A link to a patient survives it.

import { get } from "../api.js";
import { byId } from "../dom.js";
import { loginForm } from "./form.js";

const enter = () => location.replace(`./${location.hash}`);
const form = loginForm("", enter);
byId("form").replaceChildren(form);
form.querySelector("input")?.focus();
get("session").then(enter, () => {});
