// The page's language, theme and size of text. Until the user chooses, they follow the browser's.
import { byId } from "../dom";
import { say, speak, type Locale } from "../words/say";
import { local } from "../work/storage";

const ZOOMS = [0.85, 1, 1.15, 1.3, 1.5, 1.75, 2];

/** The first of these tags, such as `es-419`, in whose language the page is written. */
function firstKnown(tags: string[]): Locale {
  const languages = tags.map((tag) => tag.split("-")[0]);
  return languages.find((language) => language === "es" || language === "en") ?? "en";
}

class Appearance {
  onLocaleChange: () => void = () => {};
  locale: Locale = firstKnown([String(local.read("1.locale")), ...navigator.languages]);
  private isDark = Boolean(local.read("1.dark") ?? matchMedia("(prefers-color-scheme: dark)").matches);
  private zoom = ZOOMS.find((known) => known === local.read("1.zoom")) ?? 1;

  constructor() {
    byId("locale").onclick = () => {
      this.locale = this.locale === "es" ? "en" : "es";
      local.write("1.locale", this.locale);
      this.apply();
      this.onLocaleChange();
    };
    byId("theme").onclick = () => {
      this.isDark = !this.isDark;
      local.write("1.dark", this.isDark);
      this.apply();
    };
    byId("smaller").onclick = () => this.stepZoom(-1);
    byId("larger").onclick = () => this.stepZoom(1);
    this.apply();
  }

  private stepZoom(distance: number): void {
    this.zoom = ZOOMS[ZOOMS.indexOf(this.zoom) + distance] ?? this.zoom;
    local.write("1.zoom", this.zoom);
    this.apply();
  }

  private apply(): void {
    speak(this.locale);
    byId("locale").lang = this.locale === "es" ? "en" : "es";
    byId("theme").textContent = say(this.isDark ? "light" : "dark");
    document.documentElement.dataset.theme = this.isDark ? "dark" : "light";
    document.documentElement.style.setProperty("--zoom", String(this.zoom));
  }
}

export const appearance = new Appearance();
