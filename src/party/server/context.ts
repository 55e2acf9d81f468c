import type { Scheduler } from "../../scheduling/scheduler";
import type { Notice, PlayerView } from "../protocol/messages";
import type { Events } from "./events";
import type { Settings } from "./options";
import type { Roster } from "./roster/roster";
import type { Session } from "./roster/session";

/** The way to a player's client. `network/outbox.ts` is behind it. */
export interface Clients {
	/** The player's client has started, and needs its whole view. */
	welcome(session: Session): void;
	/** A section of the player's view has changed. A change of their party needs no such word. */
	touch(session: Session | undefined, section: keyof PlayerView): void;
	notify(session: Session, notice: Notice): void;
}

/** What every feature of the server is built on. */
export interface ServerContext {
	readonly settings: Settings;
	readonly scheduler: Scheduler;
	readonly events: Events;
	readonly roster: Roster;
	readonly clients: Clients;
}
