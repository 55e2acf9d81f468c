import { Alarms } from "./clock";
import { Events } from "./events";
import type { Settings } from "./options";
import { Outbox } from "./outbox";
import { Roster } from "./roster";

/** What every part of the server is built on. */
export interface Core {
	readonly settings: Settings;
	readonly events: Events;
	readonly alarms: Alarms;
	readonly roster: Roster;
	readonly outbox: Outbox;
}

/** A core with nobody on the server. It starts nothing. */
export function createCore(settings: Settings): Core {
	const events = new Events();
	const alarms = new Alarms();
	const roster = new Roster(settings, events, alarms);
	return { settings, events, alarms, roster, outbox: new Outbox(roster) };
}
