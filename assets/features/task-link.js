// A task's editor shows the answer, so what it gives to copy or embed is the students' page.
import { linkTo, wholeLink } from "../core/address.js";
import { all, one } from "../core/dom.js";
import { on } from "../core/hooks.js";

/** As `SealedText` in components/pages/learn/task/options.py does. @param {string} text */
function sealed(text) {
  const code = btoa(String.fromCharCode(...new TextEncoder().encode(text)));
  return `~~${code.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function shareStudentsPage() {
  const [box] = all("[data-sealed]");
  if (!box) return;
  const answer = box.value.trim() ? sealed(box.value) : null;
  const students = { show: null, reveal: null, task_start: null, answer };
  const framed = wholeLink(linkTo({ ...students, embed: "true" }).values).replaceAll("&", "&amp;");
  one("#link-text").value = wholeLink(linkTo(students).values);
  one("#embed-text").value = one("#embed-text").value.replace(/src="[^"]*"/, () => `src="${framed}"`);
}

// After share.js has filled those boxes, and after task.js has filled the answer's.
on("address", shareStudentsPage, 1);
on("page", shareStudentsPage, 1);
