// The diagram as an image: downloaded or copied.

import { download, showCopied } from "./clipboard.js";
import { create, part } from "./dom.js";

/** @import { Context } from "./types.js" */

const PNG_SCALE = 2;

/**
 * @param {Blob} picture
 * @returns {Promise<Blob>}
 */
async function rasterise(picture) {
  const image = create("img", { src: URL.createObjectURL(picture) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.naturalWidth * PNG_SCALE, image.naturalHeight * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

/** @param {Context} context */
export function listenForPictures(context) {
  /**
   * @param {string} name The button's part.
   * @param {string} failure
   * @param {(picture: Blob, fileName: string, button: HTMLElement) => unknown} use
   */
  function on(name, failure, use) {
    const button = part(context.root, name);
    button.addEventListener("click", async () => {
      const { picture, name = "" } = await context.ask({ ask: "picture" });
      try {
        if (picture) await use(new Blob([picture], { type: "image/svg+xml" }), name, button);
      } catch {
        context.announce({ text: failure, refused: true });
      }
    });
  }

  on("svg", "The browser could not save the picture.", (picture, name) => download(picture, `${name}.svg`));
  on("png", "The browser could not make a PNG. Download the SVG instead.", async (picture, name) =>
    download(await rasterise(picture), `${name}.png`),
  );
  on(
    "copy-image",
    "The browser does not allow copying an image here. Download it instead.",
    async (picture, _, button) => {
      await navigator.clipboard.write([new ClipboardItem({ "image/png": rasterise(picture) })]);
      showCopied(context, button, "Image");
    },
  );
}
