// A run's profile, in a gutter beside the lines, until the source changes.
import { RangeSet, StateEffect, StateField, type Extension } from "@codemirror/state";
import { gutter, GutterMarker } from "@codemirror/view";
import { html } from "../dom";
import type { LineProfile } from "../run/events";
import { say } from "../words/say";

function shortNumber(number: number): string {
  return number.toLocaleString("en", { notation: number < 10_000 ? "standard" : "compact", useGrouping: false });
}

/** A whole sentence, with exact figures. */
export function describeLine({ line, percent, count, copied }: LineProfile): string {
  const [share, times, bytes] = [percent, count, copied].map((n) => n.toLocaleString(document.documentElement.lang));
  return say(copied > 0 ? "lineProfileWithCopies" : "lineProfile", line, share ?? "", times ?? "", bytes ?? "");
}

class Figures extends GutterMarker {
  constructor(private readonly profile: LineProfile) {
    super();
  }

  override toDOM(): Node {
    const { percent, count } = this.profile;
    const figures = [html("span", {}, `${shortNumber(count)}×`), html("b", {}, `${Math.round(percent)}%`)];
    const element = html("div", { class: "figures", title: describeLine(this.profile) }, ...figures);
    element.style.setProperty("--share", `${percent}%`);
    return element;
  }
}

export const showProfile = StateEffect.define<LineProfile[]>();

const figures = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(shown, { effects, docChanged, newDoc }) {
    const lines = effects.find((effect) => effect.is(showProfile))?.value as LineProfile[] | undefined;
    if (!lines) return docChanged ? RangeSet.empty : shown;
    const markers = lines.map((profile) => new Figures(profile).range(newDoc.line(profile.line).from));
    return RangeSet.of(markers, true);
  },
});

export const profileGutter: Extension = [
  figures,
  gutter({ class: "profile", markers: (view) => view.state.field(figures) }),
];
