// The page's language, theme and size of text. Until the user chooses, they follow the browser's.
import { byId } from "../dom";
import { say, speak, type Locale } from "../words/say";
import { read, write } from "../work/storage";

const ZOOMS = [0.85, 1, 1.15, 1.3, 1.5, 1.75, 2];

/** The first of these tags, such as `es-419`, in whose language the page is written. */
function firstKnown(tags: string[]): Locale {
  const languages = tags.map((tag) => tag.split("-")[0]);
  return languages.find((language) => language === "es" || language === "en") ?? "en";
}

export class Appearance {
  onLocaleChange: () => void = () => {};
  locale: Locale = firstKnown([String(read("locale")), ...navigator.languages]);
  private isDark = Boolean(read("dark") ?? matchMedia("(prefers-color-scheme: dark)").matches);
  private zoom = ZOOMS.find((known) => known === read("zoom")) ?? 1;

  constructor() {
    byId("locale").onclick = () => {
      this.locale = this.locale === "es" ? "en" : "es";
      write("locale", this.locale);
      this.apply();
      this.onLocaleChange();
    };
    byId("theme").onclick = () => {
      this.isDark = !this.isDark;
      write("dark", this.isDark);
      this.apply();
    };
    byId("smaller").onclick = () => this.stepZoom(-1);
    byId("larger").onclick = () => this.stepZoom(1);
    this.apply();
  }

  private stepZoom(distance: number): void {
    this.zoom = ZOOMS[ZOOMS.indexOf(this.zoom) + distance] ?? this.zoom;
    write("zoom", this.zoom);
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
