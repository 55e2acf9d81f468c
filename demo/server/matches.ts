import { type EntryOptions, MatchManager, type Party, type PartyManager } from "@rbxts/muster";
import { RunService } from "@rbxts/services";

import { playArena } from "./arena";
import { playDungeon } from "./dungeon";
import type { Fields } from "./fields";
import { Room } from "./room";

/** From the lobby into a match, and back. Lobbies and match servers both run this. */
export function startMatches(parties: PartyManager<Fields>): void {
	// Studio cannot reserve a server, so there a match is played where it was made.
	const isLive = !RunService.IsStudio();
	const placeId = isLive ? game.PlaceId : undefined;
	const entryOptions = (party: Party<Fields>): EntryOptions => ({ pool: party.data.difficulty });
	const matches = new MatchManager(parties, {
		Dungeon: { placeId, teamSize: 6, minPlayers: 1, waitSeconds: 10, padTag: "Elevator", entryOptions },
		Arena: { placeId, teams: 2, teamSize: 2, minPlayers: 2, crossServer: isLive, readyCheck: true },
	});
	matches.Start();
	matches.MatchStarted.Connect((match) => {
		const room = new Room(match);
		const arrivals = matches.PlayerArrived.Connect((_, player) => room.admit(player));
		room.showResult(match.queue === "Dungeon" ? playDungeon(room) : playArena(room));
		arrivals.Disconnect();
		matches.EndMatch(match);
		room.close();
	});
}
