// Syntagma's additions to the Language Server Protocol, as docs/protocol.md describes them.
import {
  NotificationType,
  type Range,
  RequestType,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageclient";

export type Theme = "light" | "dark";

export interface Passage {
  readonly range: Range;
  readonly text: string;
}

export interface Structure extends Passage {
  readonly constituency: string;
  readonly dependencies: string;
  readonly svg: string;
  readonly chains: readonly (readonly Passage[])[];
}

export interface Status {
  readonly busy: boolean;
  readonly done: number;
  readonly total: number;
}

export const StructureRequest = new RequestType<
  TextDocumentPositionParams & { theme: Theme },
  Structure | null,
  void
>("syntagma/sentenceStructure");

export const ReportRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; format: "html" },
  { content: string },
  void
>("syntagma/report");

export const StatusNotification = new NotificationType<Status>("syntagma/status");

export const ThemeNotification = new NotificationType<{ theme: Theme }>("syntagma/didChangeTheme");
