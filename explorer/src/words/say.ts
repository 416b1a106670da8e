// The page's own words, in the language that its user chose.
import { english } from "./en";
import { spanish } from "./es";

export type Locale = "en" | "es";
export type Phrase = keyof typeof english;

let words = english;

export function say(phrase: Phrase, ...values: (string | number)[]): string {
  return words[phrase].replace(/\{(\d)\}/g, (_, index: string) => String(values[Number(index)] ?? ""));
}

/** Also rewords each element that names its phrase in `data-text` or `data-label`. */
export function speak(locale: Locale): void {
  words = locale === "es" ? spanish : english;
  document.documentElement.lang = locale;
  for (const element of document.querySelectorAll<HTMLElement>("[data-text]"))
    element.textContent = say(element.dataset.text as Phrase);
  for (const element of document.querySelectorAll<HTMLElement>("[data-label]"))
    element.setAttribute("aria-label", say(element.dataset.label as Phrase));
}
