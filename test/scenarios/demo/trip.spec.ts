import { Client } from "../../engine";
import { host } from "../../engine/host";
import { expectEqual } from "../../support/equal";
import { press } from "../ui/screen";
import {
	characterOf,
	charge,
	currentClient,
	finishDungeon,
	formParty,
	isInLobby,
	startWithParty,
	stepOffPad,
	stepOnPad,
} from "./game";
import { crewStripOf, healthOf, isLoading, loadingTextOf, pressOnBar, readBar, signOf } from "./screens";

const IDLE = ["Ride the elevator, or queue for the arena", "Dungeon: Easy", "Arena 2v2"];
const EASY_DUNGEON = ["Easy dungeon: the golem has 3 health"];

function knockOut(attacker: Client) {
	charge(attacker);
	for (const _ of $range(1, 4)) {
		attacker.useTool("Sword");
		attacker.world.advance(0.6);
	}
}

export = () => {
	it("goes from the lobby to a match and back in one file of at most 30 lines", () => {
		const sourceOf = (file: string) => host.fs.readFile(`demo/server/${file}`);
		const files = host.fs
			.readDir("demo/server")
			.filter((file) => sourceOf(file).match("MatchManager")[0] !== undefined);
		expectEqual(files, ["matches.ts"]);
		expect(sourceOf("matches.ts").gsub("\n", "")[1] <= 30).to.equal(true);
	});

	it("counts down on the sign and the bar, until the leader steps off or a member leaves", () => {
		const { world, clients } = startWithParty();
		const [ada, ben, cy] = clients;
		expectEqual([signOf(cy), readBar(ben)], ["Dungeon: 0/6 aboard", IDLE]);
		stepOnPad(ada);
		world.advanceUntil(() => signOf(cy) === "Dungeon: 2/6 aboard, leaves in 7 s", 5);
		world.advance(0.3);
		expectEqual(readBar(ben), ["The elevator leaves in 7 s", "Leave the queue"]);
		stepOffPad(ada);
		world.advance(1);
		expectEqual([signOf(cy), readBar(ben)[0]], ["Dungeon: 0/6 aboard", "Your party left the queue."]);
		stepOnPad(ada);
		world.advance(1);
		pressOnBar(ben, "Leave");
		world.advance(15);
		expectEqual([signOf(cy), readBar(ada)], ["Dungeon: 0/6 aboard", IDLE]);
	});

	it("lets only the leader pick the difficulty and enter, and says so", () => {
		const { world, clients } = startWithParty();
		const [ada, ben] = clients;
		pressOnBar(ben, "Difficulty");
		pressOnBar(ben, "Arena");
		expectEqual(readBar(ben), ["Only your leader can take the party in.", "Dungeon: Easy", "Arena 2v2"]);
		pressOnBar(ada, "Difficulty");
		world.advance(4);
		expectEqual(readBar(ben), [IDLE[0], "Dungeon: Hard", "Arena 2v2"]);
	});

	it("gives each difficulty a ride of its own", () => {
		const { world, clients } = startWithParty();
		const [ada, , cy] = clients;
		pressOnBar(ada, "Difficulty");
		stepOnPad(ada);
		world.advance(1);
		stepOnPad(cy);
		world.advance(1);
		expectEqual(readBar(cy)[0], "Waiting for the next elevator");
		world.advance(25);
		expectEqual([ada, cy].map(currentClient).map(readBar), [
			["Hard dungeon: the golem has 6 health"],
			EASY_DUNGEON,
		]);
	});

	it("covers the screen while the party travels, and while the dungeon waits for a slow member", () => {
		const { world, clients } = startWithParty();
		const [ada, ben, cy] = clients;
		world.teleports.tripFor = (userId) => ({ departs: 1, arrives: userId === ben.account.userId ? 15 : 3 });
		stepOnPad(ada);
		world.advanceUntil(() => isLoading(ada));
		world.advance(0.2);
		expectEqual([loadingTextOf(ben), isLoading(cy)], ["Travelling to the Dungeon...", false]);
		world.advance(8);
		expect(loadingTextOf(currentClient(ada))?.match("^Dungeon: waiting for 1 more")[0]).to.be.ok();
		world.advance(12);
		for (const client of [ada, ben].map(currentClient)) {
			expectEqual([isLoading(client), isInLobby(client), readBar(client)], [false, false, EASY_DUNGEON]);
		}
	});

	it("lifts the loading screen when the teleport fails, and says why", () => {
		const { world, clients } = startWithParty();
		const [ada] = clients;
		world.teleports.tripFor = () => ({ fails: Enum.TeleportResult.GameFull });
		stepOnPad(ada);
		world.advanceUntil(() => isLoading(ada));
		world.advanceUntil(() => !isLoading(ada));
		world.advance(1);
		expectEqual(readBar(ada), ["The teleport failed.", IDLE[1], IDLE[2]]);
	});

	it("matches two against two across servers after a ready check, and brings both parties home", () => {
		const { world, clients } = startWithParty();
		const [ada, ben] = clients;
		const other = world.startServer();
		const [dee, eve] = [other.join("Dee"), other.join("Eve")];
		world.advance(1);
		formParty(dee, eve);
		for (const leader of [ada, dee]) pressOnBar(leader, "Arena");
		expectEqual(readBar(ben), ["Arena: waiting until everybody is ready", "Leave the queue"]);
		press(eve, "Prompts/NotReady");
		expectEqual(readBar(dee)[0], "Not everybody was ready.");
		press(ben, "Prompts/Ready");
		expectEqual(readBar(ada), ["Arena: searching for 0 s", "Leave the queue"]);
		pressOnBar(dee, "Arena");
		press(eve, "Prompts/Ready");
		world.advance(20);

		const fighters = [ada, ben, dee, eve].map(currentClient);
		for (const fighter of fighters) {
			expect(fighter.server).to.equal(fighters[0].server);
			expectEqual(readBar(fighter), ["Arena: the first knockout wins"]);
		}
		charge(fighters[1]);
		knockOut(fighters[0]);
		expectEqual(fighters.map(healthOf), [100, 100, 0, 0]);
		expectEqual(readBar(fighters[1])[0].match("is down")[0], "is down");
		world.advance(15);
		const home = [ben, eve].map(currentClient);
		expectEqual(home.map(readBar), [IDLE, IDLE]);
		expectEqual(home.map(crewStripOf), [
			["Ada Captain", "Ben Crew"],
			["Dee Captain", "Eve Crew"],
		]);
	});

	for (const environment of ["studio", "unpublished"] as const) {
		it(`plays both queues on one server (${environment})`, () => {
			const { world, clients } = startWithParty({ environment });
			const [ada, ben, cy] = clients;
			stepOnPad(ada);
			world.advance(12);
			expectEqual(clients.map(readBar), [EASY_DUNGEON, EASY_DUNGEON, IDLE]);
			characterOf(ben).FindFirstChildOfClass("Humanoid")!.TakeDamage(100);
			world.advance(6);
			expectEqual([healthOf(ben), clients.map(isInLobby)], [100, [false, false, true]]);
			finishDungeon(ben);
			world.advance(5);
			expectEqual(clients.map(readBar), [IDLE, IDLE, IDLE]);
			expectEqual(clients.map(isInLobby), [true, true, true]);

			for (const leader of [ada, cy]) pressOnBar(leader, "Arena");
			press(ben, "Prompts/Ready");
			world.advance(22);
			knockOut(ada);
			expectEqual(readBar(ben), ["Cy is down, and their team loses."]);
			world.advance(6);
			expectEqual(clients.map(isInLobby), [true, true, true]);
			expectEqual([world.servers.size(), world.output.texts("warning")], [1, []]);
		});
	}
};
