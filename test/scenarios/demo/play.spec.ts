import { expectEqual } from "../../support/equal";
import { crewStripOf, experienceOf, healthOf, startDemo, use } from "./game";
import { playStory } from "./story";

/** Ada leads Ben; Cy is a stranger. */
function startWithParty() {
	const { world, clients } = startDemo(["Ada", "Ben", "Cy"]);
	clients[0].chat("/party invite ben");
	world.advance();
	clients[1].chat("/party accept");
	world.advance();
	return { world, clients };
}

export = () => {
	it("plays the story that npm start tells", () => {
		const lines = new Array<string>();
		playStory((line) => lines.push(line));
		expect(lines.some((line) => line.match("^  Ben .*Ada.*Accept")[0] !== undefined)).to.equal(true);
	});

	it("lets a sword hurt a stranger and spare a mate, once for each swing", () => {
		const { world, clients } = startWithParty();
		clients[0].useTool("Sword");
		clients[0].useTool("Sword");
		world.advance();
		expectEqual(clients.map(healthOf), [100, 100, 75]);
	});

	it("shares the crystal's XP with the party", () => {
		const { world, clients } = startWithParty();
		use(clients[1], "Crystal");
		world.advance();
		expectEqual(clients.map(experienceOf), [10, 100, 0]);
	});

	it("skins the party onto the templates", () => {
		const { world, clients } = startWithParty();
		expectEqual(clients.map(crewStripOf), [["Ada Captain", "Ben Crew"], ["Ada Captain", "Ben Crew"], []]);
		clients[0].chat("/party promote ben");
		world.advance();
		expectEqual(crewStripOf(clients[0]), ["Ada Crew", "Ben Captain"]);
	});

	it("takes the party through the portal, and keeps it together", () => {
		const { world, clients } = startWithParty();
		const [ada, ben, cy] = clients.map((client) => client.player.UserId);
		use(clients[0], "Portal");
		world.advance(15);
		const match = world.serverOf(ada)!;
		expect(world.serverOf(ben)).to.equal(match);
		expect(world.serverOf(cy)).never.to.equal(match);
		for (const player of match.players()) {
			expectEqual(crewStripOf(match.clientOf(player)!), ["Ada Captain", "Ben Crew"]);
		}
	});
};
