import { BrokenTariff, openDocument, parseTariff } from "./parse";

export interface Resolution {
  effective: string;
  noteId: string;
  resolution: string;
  /** Replaces the figure that the note points at. Without it the printed one is confirmed. */
  figure?: string;
}

/** The tariff's source with a note resolved, its comments and layout kept. */
export function resolveNote(source: string, change: Resolution): string {
  const { versions } = parseTariff(source);
  const versionIndex = versions.findIndex(({ effective }) => effective === change.effective);
  const version = versions[versionIndex];
  const note = version?.notes.find(({ id }) => id === change.noteId);
  if (!version || !note) throw new BrokenTariff("The tariff has no such note.");

  const document = openDocument(source);
  const root = ["versions", versionIndex];
  const notePath = [...root, "notes", version.notes.indexOf(note)];
  document.setIn([...notePath, "resolution"], change.resolution);
  if (note.holds && !note.resolution)
    document.setIn([...notePath, "billed"], "The printed figure.");

  if (change.figure !== undefined) {
    const [list, id, ...rest] = note.figure?.split(".") ?? [];
    const entries = list === "charges" ? version.charges : list === "fees" ? version.fees : [];
    const index = entries.findIndex((entry) => entry.id === id);
    if (index < 0) throw new BrokenTariff("This note names no figure to correct.");
    document.setIn([...root, list, index, ...rest], change.figure);
    document.setIn([...notePath, "billed"], `$${change.figure}, as corrected by staff.`);
  }
  return document.toString({ lineWidth: 100 });
}
