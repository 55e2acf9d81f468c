import { expectEqual } from "../../support/equal";
import { OUTAGE } from "../cross-server/universe";
import { expectOk } from "../party/rig";
import { DUNGEON, expectTeams, LOBBY, Lobby, placesOf } from "./lobby";

function stage(...names: Array<string>) {
	const lobby = new Lobby({ arena: { placeId: DUNGEON, teams: 2, teamSize: 1, crossServer: true } });
	return { lobby, world: lobby.world, players: names.map((name) => lobby.join(name, lobby.world.startServer())) };
}

export = () => {
	it("puts players of different servers in one match each, however many enter at once", () => {
		const { lobby, world, players } = stage("A", "B", "C", "D", "E", "F");
		for (const leader of players) lobby.screenOf(leader).EnterQueue("arena");
		world.advance(20);
		const seated = new Array<number>();
		for (const { match } of lobby.started) for (const [userId] of match.teams) seated.push(userId);
		expectEqual([lobby.started.size(), seated.sort()], [3, players.map(({ id }) => id)]);
	});

	it("stops matching a crashed server's players within twenty seconds", () => {
		const { lobby, world, players } = stage("A", "B", "C");
		const [a, b, c] = players;
		lobby.enter(a, "arena");
		world.advance(30);
		a.machine.server.crash();
		world.advance(20);
		for (const leader of [b, c]) lobby.enter(leader, "arena");
		expectTeams(lobby.nextMatch(15).match, [b], [c]);
	});

	it("neither teleports nor waits for one who left just before another server matched them", () => {
		const { lobby, world, players } = stage("A", "B");
		const [a, b] = players;
		lobby.enter(a, "arena");
		world.advance(0.5);
		expectOk(lobby.matchesOf(a).LeaveQueue(a.player));
		lobby.enter(b, "arena");
		expectTeams(lobby.nextMatch(12).match, [], [b]);
		expectEqual(placesOf(a), [LOBBY]);
	});

	it("keeps an entry's age through an outage, and tells its players if that lasts", () => {
		const { lobby, world, players } = stage("A", "B");
		const [a, b] = players;
		lobby.enter(a, "arena");
		const { since } = lobby.matchesOf(a).GetEntry(a.player)!;
		lobby.breakStore(OUTAGE);
		world.advance(100);
		expectEqual([lobby.screenOf(a).entry.get()!.isDelayed, lobby.takeRefusals(a)], [true, ["Match Unavailable"]]);
		lobby.breakStore();
		world.advance(40);
		expectEqual([lobby.screenOf(a).entry.get()!.since, lobby.screenOf(a).entry.get()!.isDelayed], [since]);
		lobby.enter(b, "arena");
		expectTeams(lobby.nextMatch(15).match, [a], [b]);
	});

	it("never matches a console player whose cross-play is off with others", () => {
		const { lobby, world, players } = stage("A");
		const consoles = ["X", "Y"].map((name) => lobby.join(name, world.startServer({ matchmakingType: "XboxOnly" })));
		for (const leader of [players[0], consoles[0]]) lobby.enter(leader, "arena");
		world.advance(60);
		expectEqual(lobby.started, []);
		lobby.enter(consoles[1], "arena");
		expectTeams(lobby.nextMatch(15).match, [consoles[0]], [consoles[1]]);
	});
};
