import { expectEqual } from "../../support/equal";
import { mineCrystal, startWithParty } from "./game";
import { crewStripOf, experienceOf, healthOf } from "./screens";
import { playStory } from "./story";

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
		mineCrystal(clients[1]);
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
};
