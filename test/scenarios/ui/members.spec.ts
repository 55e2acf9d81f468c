import { expectEqual } from "../../support/equal";
import { Actor, expectAlone, expectParty } from "../party/rig";
import { find, lookFor } from "./screen";
import { expectTexts, squad, tap } from "./stage";

function marksOf(viewer: Actor, { id }: Actor) {
	return ["Leader", "Ready", "NotReady", "NoAnswer"].filter(
		(mark) => lookFor(viewer.machine, `Roster/Member_${id}/${mark}`) !== undefined,
	);
}

export = () => {
	it("shows each member's avatar and the leader's crown, which Promote moves", () => {
		const [a, b] = squad(["Ada", "Ben"]).actors;
		const { Image } = find<ImageLabel>(a.machine, `Roster/Member_${b.id}/Avatar`);
		expectEqual(Image, `rbxthumb://type=AvatarHeadShot&id=${b.id}&w=100&h=100`);
		expectEqual([marksOf(b, a), marksOf(b, b)], [["Leader"], []]);

		tap(b, "Open");
		expectTexts(b, "PartyPage", ["Ada", "Leader · @Ada", "Ben", "@Ben", "Leave"]);
		tap(a, "Open", `Panel/Member_${b.id}/Promote`);
		expectParty([a, b], b);
		expectEqual([marksOf(b, a), marksOf(b, b)], [[], ["Leader"]]);
		expectTexts(b, "Notice", ["You now lead the party."]);
		expectTexts(b, "Footer", ["Ready check", "Leave", "Disband"]);
		expectTexts(a, "Footer", ["Leave"]);
	});

	it("follows health through damage, death and respawning, and outlives the player's own respawn", () => {
		const { world, actors } = squad(["Ada", "Ben"]);
		const [a, b] = actors;
		const humanoidOf = ({ player }: Actor) => player.Character!.FindFirstChildOfClass("Humanoid")!;
		const expectHealth = (share: number, seconds = 0.5) => {
			world.advance(seconds);
			expect(find(a.machine, `Member_${b.id}/Health/Fill`).Size.X.Scale).to.be.near(share, 1e-4);
		};
		expectHealth(1);
		humanoidOf(b).TakeDamage(40);
		expectHealth(0.6);
		humanoidOf(b).MaxHealth = 200;
		expectHealth(0.3);
		for (const actor of actors) humanoidOf(actor).Health = 0;
		expectHealth(0);
		humanoidOf(b).Health = 50;
		expectHealth(0);
		expectHealth(1, 6);
		humanoidOf(b).TakeDamage(25);
		expectHealth(0.75);
		humanoidOf(b).MaxHealth = math.huge;
		humanoidOf(b).Health = math.huge;
		expectHealth(1);
	});

	it("follows a Humanoid that the game puts in before it takes the old one out", () => {
		const { rig, world, actors } = squad(["Ada", "Ben"]);
		const [a, b] = actors;
		const character = b.player.Character!;
		const old = character.FindFirstChildOfClass("Humanoid")!;
		const fresh = rig.server.create("Humanoid", character);
		world.advance(0.5);
		old.Destroy();
		fresh.TakeDamage(50);
		world.advance(0.5);
		expectEqual(find(a.machine, `Member_${b.id}/Health/Fill`).Size.X.Scale, 0.5);
	});

	it("asks before a kick", () => {
		const [a, b, c] = squad(["Ada", "Ben", "Cy"]).actors;
		tap(a, "Open", `Panel/Member_${b.id}/Kick`);
		expectTexts(a, "Body", ["Kick Ben from the party?", "Cancel", "Kick"]);
		tap(a, "Question/Cancel");
		expectParty([a, b, c]);
		tap(a, `Panel/Member_${b.id}/Kick`, "Confirm");
		expectParty([a, c]);
		expectTexts(b, "Notice", ["You were removed from the party."]);
	});

	it("withdraws a question that no longer applies", () => {
		const { rig, actors } = squad(["Ada", "Ben", "Cy"]);
		const [a, b, c] = actors;
		tap(a, "Open", `Panel/Member_${b.id}/Kick`);
		tap(b, "Open", "Leave");
		expectAlone(b);
		expectTexts(a, "Question", []);
		tap(a, "Disband");
		rig.act(a, (client) => client.Promote(c.id));
		expectTexts(a, "Question", []);
	});

	it("asks before disbanding", () => {
		const [a, b] = squad(["Ada", "Ben"]).actors;
		tap(a, "Open", "Disband");
		expectTexts(a, "Body", ["Disband the party for everyone?", "Cancel", "Disband"]);
		expectParty([a, b]);
		tap(a, "Confirm");
		expectAlone(a, b);
		expectTexts(b, "Notice", ["The party was disbanded."]);
	});

	it("starts and answers a ready check, and shows the answers for a moment afterwards", () => {
		const { world, actors } = squad(["Ada", "Ben", "Cy"]);
		const [a, b, c] = actors;
		const marks = () => actors.map((actor) => marksOf(c, actor));
		tap(a, "Open", "Footer/ReadyCheck");
		expectTexts(a, "Prompts", []);
		expectTexts(b, "Prompts", ["Are you ready?", "35s", "Ada", "@Ada", "Ready", "Not ready"]);
		tap(b, "Prompts/NotReady");
		expectTexts(b, "Prompts", []);
		expectEqual(marks(), [["Leader", "Ready"], ["NotReady"], ["NoAnswer"]]);
		expectTexts(a, `Panel/Member_${b.id}/Detail`, ["Not ready · @Ben"]);

		tap(b, "Open", "Footer/Ready");
		tap(c, "Prompts/Ready");
		expectEqual(marks(), [["Leader", "Ready"], ["Ready"], ["Ready"]]);
		expectTexts(a, "Notice", ["Everyone is ready."]);
		world.advance(6);
		expectEqual(marks(), [["Leader"], [], []]);

		tap(a, "Footer/ReadyCheck", "Footer/NotReady");
		expectEqual(marksOf(c, a), ["Leader", "NotReady"]);
		world.advance(35);
		expectTexts(b, "Prompts", ["The ready check ran out of time."]);
	});
};
