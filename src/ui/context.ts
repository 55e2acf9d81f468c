import type { PartyClient } from "../party/client/party-client";
import type { State } from "../state/state";
import type { Watchable } from "../state/watchable";
import type { PressGuard } from "./double-press";
import type { Metrics } from "./layout/metrics";
import type { UiSettings } from "./options";

/** A page of the panel. */
export type Page = "Party" | "Invite" | "Join" | "Settings";

/** What the panel asks before an action that cannot be undone. */
export interface Question {
	readonly text: string;
	readonly confirmLabel: string;
	/** The question is withdrawn when this turns false. */
	readonly applies: Watchable<boolean>;
	readonly confirm: () => void;
}

/** What all parts of one mounted UI share. */
export interface Ui extends UiSettings {
	readonly client: PartyClient;
	readonly metrics: Watchable<Metrics>;
	/** Undefined while the panel is closed. */
	readonly page: State<Page | undefined>;
	readonly question: State<Question | undefined>;
	/** One for all buttons, since the second press may land on another. */
	readonly guardPress: PressGuard;
}
