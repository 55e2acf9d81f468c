import { Client } from "../../engine";
import { expectEqual } from "../../support/equal";
import { press, read } from "../ui/screen";
import { currentClient, findClient, finishDungeon, mineCrystal, startDemo, stepOnPad } from "./game";
import { crewStripOf, experienceOf, healthOf, isLoading, loadingTextOf, pressOnBar, readBar, signOf } from "./screens";

const WHOLE_CREW = ["Ada Captain", "Ben Crew", "Cy Crew"];

function describeStockUi(client: Client) {
	return read(client).join(" | ");
}

function describeTrip(client: Client) {
	const crew = crewStripOf(client);
	const seen =
		loadingTextOf(client) ?? readBar(client).join(" | ") + (crew.isEmpty() ? "" : `  [${crew.join(", ")}]`);
	return `${client.server.label}: ${seen}`;
}

/** Plays the demo as four players would, and tells `say` what they see. Throws if the game does not answer as it should. */
export function playStory(say: (line: string) => void) {
	const { world, server: lobby, clients } = startDemo(["Ada", "Ben", "Cy", "Dee"]);
	const [ada, ben, cy, dee] = clients;
	const party = [ada, ben, cy];
	const idOf = (client: Client) => client.account.userId;
	const show = (heading: string, describe = describeTrip) => {
		say(`\n${heading}`);
		for (const client of clients.mapFiltered(findClient)) say("  %-4s %s".format(client.label, describe(client)));
	};
	const expectWholeParty = (serverLabel: string, status: string) => {
		for (const client of party.map(currentClient)) {
			expectEqual(
				[client.server.label, readBar(client)[0], crewStripOf(client)],
				[serverLabel, status, WHOLE_CREW],
			);
		}
	};

	show("Four players join the lobby.");

	press(ada, "Roster/Open", ...[ben, cy, dee].map((guest) => `Panel/Player_${idOf(guest)}/Invite`));
	show("Ada opens the party panel and invites the other three.", describeStockUi);

	const invite = `Prompts/Invite_${idOf(ada)}`;
	press(ada, "Panel/Close");
	press(dee, `${invite}/Decline`);
	press(ben, `${invite}/Accept`);
	press(cy, `${invite}/Accept`);
	show("Dee declines. Ben and Cy accept.", describeStockUi);
	expectEqual(clients.map(crewStripOf), [WHOLE_CREW, WHOLE_CREW, WHOLE_CREW, []]);

	ada.useTool("Sword");
	mineCrystal(ben);
	world.advance();
	show(
		"Ada swings her sword with everyone in reach, and Ben mines the crystal.",
		(client) => `${healthOf(client)} health, ${experienceOf(client)} XP`,
	);
	expectEqual(clients.map(healthOf), [100, 100, 100, 75]);
	expectEqual(clients.map(experienceOf), [10, 100, 10, 0]);

	pressOnBar(ada, "Difficulty");
	stepOnPad(ada);
	world.advance(3);
	show("Ada picks Hard, and steps into the elevator.");
	say(`  The sign says "${signOf(dee)}".`);

	world.advanceUntil(() => party.every(isLoading));
	show("The countdown ends.");

	world.advance(10);
	show("The party reaches a reserved server.");
	const inDungeon = "Hard dungeon: the golem has 6 health";
	expectWholeParty("Server 2", inDungeon);

	currentClient(ben).leave();
	world.advance(5);
	const returned = lobby.join("Ben");
	world.advance(3);
	show("Ben loses his connection, and comes back to the lobby.");

	pressOnBar(returned, "Rejoin");
	world.advance(10);
	show("Ben presses Rejoin.");
	expectWholeParty("Server 2", inDungeon);

	finishDungeon(currentClient(ben));
	world.advance(1);
	show("They beat the golem.");

	world.advance(15);
	show("The match ends, and the party is back in the lobby, whole.");
	expectWholeParty(lobby.label, readBar(dee)[0]);
}
