import { Client } from "../../engine";
import { expectEqual } from "../../support/equal";
import { lookFor, press, read } from "../ui/screen";
import { crewStripOf, experienceOf, healthOf, startDemo, use } from "./game";

/** Plays the demo as four players would, and tells `say` what they see. Throws if the game does not answer as it should. */
export function playStory(say: (line: string) => void) {
	// As in a Studio playtest, there is one server, so nobody's seat is kept for them when they quit.
	const { world, clients } = startDemo(["Ada", "Ben", "Cy", "Dee"], { environment: "studio" });
	const [ada, ben, cy, dee] = clients;
	const idOf = (client: Client) => client.player.UserId;
	const rosterOf = (client: Client) =>
		clients
			.filter((member) => lookFor(client, `Roster/Member_${idOf(member)}`) !== undefined)
			.map((member) => member.label);
	const show = (heading: string, describe = (client: Client) => read(client).join(" | ")) => {
		say(`\n${heading}`);
		for (const client of clients) if (!client.isStopped) say("  %-4s %s".format(client.label, describe(client)));
	};

	show("Four players join.");

	press(ada, "Roster/Open", ...[ben, cy, dee].map((guest) => `Panel/Player_${idOf(guest)}/Invite`));
	show("Ada opens the panel and invites the other three.");

	const invite = `Prompts/Invite_${idOf(ada)}`;
	press(ada, "Panel/Close");
	press(dee, `${invite}/Decline`);
	press(ben, `${invite}/Accept`);
	press(cy, `${invite}/Accept`);
	show("Dee declines. Ben and Cy accept.");
	const party = ["Ada", "Ben", "Cy"];
	expectEqual(clients.map(rosterOf), [party, party, party, []]);

	ada.useTool("Sword");
	world.advance();
	show("Ada swings her sword, with everyone in reach.", (client) => `${healthOf(client)} health`);
	expectEqual(clients.map(healthOf), [100, 100, 100, 75]);

	use(ben, "Crystal");
	world.advance();
	show("Ben mines the crystal.", (client) => `${experienceOf(client)} XP`);
	expectEqual(clients.map(experienceOf), [10, 100, 10, 0]);

	ada.leave();
	world.advance(1);
	show("Ada, the leader, quits.");
	show("The second roster, on a Studio template:", (client) => crewStripOf(client).join(" | "));
	expectEqual([ben, cy].map(crewStripOf), table.create(2, ["Ben Captain", "Cy Crew"]));
}
