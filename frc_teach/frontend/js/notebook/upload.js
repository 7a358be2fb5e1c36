// A notebook's button for uploading a test. widgets/control_widgets.py is the other end.
/** @import { Model } from "../shared/types" */
import { button, make } from "../shared/dom.js";

/** @param {File} file */
function inBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",").at(-1));
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}

export default {
  /** @param {{model: Model, el: HTMLElement}} context */
  render({ model, el }) {
    const { name, label, help, mostBytes } = model.get("about");
    const picker = make("input", { type: "file", hidden: "" });
    picker.addEventListener("change", async () => {
      const file = picker.files?.[0];
      if (!file) return;
      const content = file.size > mostBytes ? undefined : file.size ? await inBase64(file).catch(() => "") : "";
      const fileName = file.name.replace(/\p{Surrogate}/gu, "?");
      model.send({ kind: "upload", name, fileName, size: file.size, content });
      picker.value = ""; // or the same file could not be chosen again
    });
    const icon = make("i", { class: "fa fa-upload" });
    const classes = "jupyter-widgets jupyter-button widget-upload";
    el.append(
      button({ class: classes, title: help }, () => picker.click(), icon, label),
      picker,
    );
  },
};
