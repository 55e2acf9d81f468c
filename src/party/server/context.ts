import { Alarms } from "../../scheduling/clock";
import { Events } from "./events";
import type { Settings } from "./options";
import { Outbox } from "./network/outbox";
import { Roster } from "./roster/roster";

/** What every part of the server is built on. */
export interface ServerContext {
	readonly settings: Settings;
	readonly events: Events;
	readonly alarms: Alarms;
	readonly roster: Roster;
	readonly outbox: Outbox;
}

/** A context with nobody on the server. It starts nothing. */
export function createContext(settings: Settings): ServerContext {
	const events = new Events();
	const alarms = new Alarms();
	const roster = new Roster(settings, events, alarms);
	return { settings, events, alarms, roster, outbox: new Outbox(roster) };
}
