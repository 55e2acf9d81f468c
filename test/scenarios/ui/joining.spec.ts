import { expectEqual } from "../../support/equal";
import { expectAlone, expectParty, idsOf } from "../party/rig";
import { expectTexts, lobby, tap } from "./stage";

export = () => {
	it("opens a party, which another player then joins from the list", () => {
		const [a, b] = lobby(["Ada", "Ben"]).actors;
		tap(a, "Open", "SettingsTab");
		for (const access of ["Friends", "Request", "InviteOnly", "Open"]) {
			tap(a, `Access/${access}`);
			expectEqual(a.client.party.get()!.access, access);
		}
		tap(b, "Open", "JoinTab");
		expectTexts(b, "Rows", ["Ada", "1/6 · Anyone · @Ada", "Join"]);
		tap(b, `Party_${a.id}/Join`);
		expectParty([a, b]);

		tap(b, "SettingsTab", "Access/InviteOnly");
		expectTexts(b, "Notice", ["Only the party leader can do that."]);
	});

	it("has the list sent only while it is on screen", () => {
		const [a, b] = lobby(["Ada", "Ben"]).actors;
		tap(a, "Open", "SettingsTab", "Access/Open");
		const sizes = ["Open", "JoinTab", "PartyTab", "JoinTab", "Close"].map((path) => {
			tap(b, path);
			return b.client.joinable.get().size();
		});
		expectEqual(sizes, [0, 1, 0, 1, 0]);
	});

	it("asks to join, takes it back, is declined, and is let in", () => {
		const { world, actors } = lobby(["Ada", "Ben"], { cooldownSeconds: 2 });
		const [a, b] = actors;
		tap(a, "Open", "SettingsTab", "Access/Request", "Close");
		tap(b, "Open", "JoinTab", "Ask");
		expectTexts(b, "Rows", ["Ada", "1/6 · Asked, 30s left · @Ada", "Cancel"]);
		expectTexts(a, "Prompts", ["Wants to join", "30s", "Ben", "@Ben", "Accept", "Decline", "Mute"]);
		tap(b, "Rows/Cancel");
		expectTexts(a, "Prompts", []);
		expectTexts(b, "Rows/Buttons", ["Wait 2s"]);

		world.advance(2);
		tap(b, "Ask");
		tap(a, `Request_${b.id}/Decline`);
		expectAlone(a, b);
		world.advance(4);
		tap(b, "Ask");
		tap(a, `Request_${b.id}/Accept`);
		expectParty([a, b]);
	});

	it("mutes an applicant", () => {
		const [a, b] = lobby(["Ada", "Ben"]).actors;
		tap(a, "Open", "SettingsTab", "Access/Request");
		tap(b, "Open", "JoinTab", "Ask");
		tap(a, `Request_${b.id}/Mute`);
		expectEqual([idsOf(a.client.muted.get()), a.client.joinRequests.get()], [[b.id], []]);
	});
};
