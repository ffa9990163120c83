// An engineer's first wall, in headless Chromium: node tests/browser.mjs ANEJO [FOLDER FOR SCREENSHOTS]
// @ts-check

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import playwright from "../target/readers/node_modules/playwright-core/index.js";

const [anejo, pictures] = process.argv.slice(2).map((path) => resolve(path));
const folder = mkdtempSync(join(tmpdir(), "anejo-"));
const file = join(folder, "muro.toml");
const stored = () => readFileSync(file, "utf8");

async function serve() {
  const server = spawn(anejo, ["serve", "--no-open"], { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  process.on("exit", () => server.kill());
  return { server, address: String(await once(server.stdout, "data")).trim() };
}

const installed = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((place) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(place, name)));
const executablePath = process.env.CHROMIUM ?? installed.find(existsSync);
const browser = await playwright.chromium.launch({
  executablePath,
  args: ["--disable-background-networking", "--disable-component-update"],
});
const page = await (await browser.newContext({ viewport: { width: 1366, height: 700 }, locale: "es-ES" })).newPage();
page.setDefaultTimeout(120_000);

/** @type {string[]} */
const complaints = [];
page.on("pageerror", (error) => complaints.push(String(error.stack)));
page.on("console", (message) => message.text().includes("Content Security") && complaints.push(message.text()));
page.on(
  "request",
  (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || complaints.push(request.url()),
);

/** @param {string} selector @param {string | RegExp} text */
const see = (selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
/** @param {string} word */
const verdict = (word) => see("#results:not(.stale) #verdict b", new RegExp(`^${word}$`));
/** @param {string} name */
const press = (name) => page.getByRole("button", { name, exact: true }).click();
/** @param {string} path */
const field = (path) => page.locator(`[name="${path}"]`);
const pagesAreFresh = () => page.locator("#pages:not(.stale) img").first().waitFor();
/** @param {string} name */
const picture = (name) => pictures && page.screenshot({ path: join(pictures, `${name}.png`), animations: "disabled" });

/** @param {string} name */
async function downloaded(name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(name)]);
  return readFileSync(await download.path());
}

// A wall from nothing, by keyboard.
let { server, address } = await serve();
await page.goto(address);
await page.getByRole("button", { name: "Muro de contención" }).focus();
await picture("start");
await page.keyboard.press("Enter");
await page.keyboard.press("Enter");
await verdict("CUMPLE");
await pagesAreFresh();
await picture("new");
assert.deepEqual(readdirSync(folder), [], "nothing is written unasked");
await page.keyboard.press("Control+s");
await see("#unsaved", /^guardado/);
const starter = stored();

// A wrong unit shows at its field and at its line, and leaves no verdict.
const height = field("muro.m1.altura");
await height.fill("3,5 kN");
await see('.field:has([name="muro.m1.altura"][aria-invalid]) .fault', "altura");
await verdict("SIN CALCULAR");
await picture("error");
await page.getByRole("tab", { name: "Texto" }).click();
await see("#text .wrong", "3,5 kN");
await picture("text");
await page.getByRole("tab", { name: "Formulario" }).click();
await height.fill("3,00 m");
await verdict("CUMPLE");

// A number alone takes the unit that the field shows. The wall is now too tall.
await height.fill("4,5");
await verdict("NO CUMPLE");
await page.locator('.check.fails[data-id="muro.m1.deslizamiento"]').click();
await see("#explanation .outcome", "NO CUMPLE");
assert.equal(await height.inputValue(), "4,5 m");
await pagesAreFresh();
await page.selectOption("#outline", { label: "Conclusiones" });
await page.locator('.spot[data-id="muro.m1.deslizamiento"]').first().waitFor();
await picture("failure");

// A number on a page is explained down to the field that it comes from.
await page.selectOption("#outline", { label: "Empujes y pesos" });
await page.locator('.spot[data-id="muro.m1.base"]').first().click();
await see("#explanation h2", "zapata");
await picture("number");
await page.locator("#explanation .datum", { hasText: "1,40 m" }).getByRole("button").click();
await page.locator('[name="muro.m1.talon"]:focus').waitFor();

// The downloads are what `build` writes once the project is saved, and saving changed one value.
await field("muro.m1.longitud").fill("20");
const files = {
  pdf: await downloaded("PDF"),
  docx: await downloaded("Word"),
  dxf: await downloaded("DXF"),
  bc3: await downloaded("BC3"),
};
await press("Guardar");
await see("#unsaved", /^guardado/);
assert.equal(stored().replace('longitud = "20 m"\n', ""), starter.replace('"3,00 m"', '"4,5 m"'));
assert.throws(() => execFileSync(anejo, ["build", "muro.toml", "--docx", "--dxf"], { cwd: folder, stdio: "ignore" }), {
  status: 1,
});
Object.entries(files).forEach(([ending, bytes]) =>
  assert.ok(bytes.equals(readFileSync(join(folder, `out/muro.${ending}`))), ending),
);

// Sizing mends it, and the comparison with the annex says so.
await press("Dimensionar");
await see("dialog", "Después");
await picture("size");
await press("Aplicar");
await verdict("CUMPLE.*");
await press("Comparar");
await page.setInputFiles("dialog input", join(folder, "out/muro.pdf"));
await see("dialog", "Veredictos que cambian");
await picture("compare");
assert.equal((await downloaded("Informe de cambios")).subarray(0, 4).toString(), "%PDF");
await page.keyboard.press("Escape");

// A part inherits from its chapter, a new soil asks for what it lacks, and a chapter comes with its starter.
await press("Guardar");
await page.getByText("Secciones del muro").click();
await press("Añadir a Secciones del muro");
await page.keyboard.type("baja\n");
await page.locator('[name="muro.m1.seccion.baja.altura"][placeholder="4,5 m (heredado)"]').waitFor();
await picture("part");
await press("+ Añadir un terreno");
await page.keyboard.type("arena\n");
await see('.field:has([name="terreno.arena.peso_especifico"]) .fault', "Falta");
await field("terreno.arena.peso_especifico").fill("18");
await press("+ Añadir un capítulo");
await page.selectOption('dialog [name="kind"]', { label: "Marco de hormigón armado" });
await page.fill('dialog [name="name"]', "paso");
await page.keyboard.press("Enter");
await see("#checks summary", "Marco de hormigón armado");

// The user's text stays text.
const markup = '<img src=x onerror="document.title=1"> *a* #b';
await field("marco.paso.titulo").fill(markup);
await see("#checks summary", markup);
await see("#outline", markup);
assert.equal(await page.locator('img[src="x"]').count(), 0);

// Unsaved work outlives a reload, and the program.
await page.reload();
await see("#checks summary", markup);
server.kill();
await see("#notices", "se ha cerrado");
({ server, address } = await serve());
await page.goto(address);
await see("#notices", "recuperado");
await see("#checks summary", markup);

// A change made on disk meanwhile is not overwritten.
const theirs = stored().replace("Nombre del proyecto", "Otra obra");
writeFileSync(file, theirs);
await press("Guardar");
await see("dialog", "ha cambiado en el disco");
await picture("conflict");
assert.equal(stored(), theirs);
await page.keyboard.press("Escape");
await press("Cargar el del disco");
await see("#unsaved", /^guardado/);

assert.deepEqual(complaints, []);
await browser.close();
server.kill();
rmSync(folder, { recursive: true });
