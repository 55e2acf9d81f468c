import { areaOf, click, DEVICES, overlaps, pressKey } from "../../engine";
import { centreOf, Pair } from "../../engine/gui/geometry";
import { expectEqual } from "../../support/equal";
import { Actor, expectAlone, expectParty, idsOf, Rig } from "../party/rig";
import { find, lookFor } from "./screen";
import { expectTexts, lobby, mount, squad, tap } from "./stage";

/** Long enough for the server to answer the first press. */
const BETWEEN_PRESSES = 0.25;

function pressTwice({ machine }: Actor, press: () => void) {
	press();
	machine.world.advance(BETWEEN_PRESSES);
	press();
	machine.world.advance(0.5);
}

function doubleClickAt(actor: Actor, point: Pair) {
	pressTwice(actor, () => actor.machine.input.clickAt(point));
}

function doubleClick(actor: Actor, path: string) {
	doubleClickAt(actor, centreOf(areaOf(find(actor.machine, path))));
}

export = () => {
	it("does not accept the invite that slides under a double tap", () => {
		const rig = new Rig();
		const [a, friend, stranger] = rig.crowd("Ada", "Ben", "Cy");
		mount(a, {}, DEVICES.phone);
		for (const sender of [friend, stranger]) rig.act(sender, (client) => client.Invite(a.id), 0.5);
		doubleClick(a, `Invite_${friend.id}/Accept`);
		expectParty([friend, a]);
		expectAlone(stranger);
	});

	it("shows no refusal for a second press that beats a slow answer", () => {
		const [a, b] = lobby(["Ada", "Ben"]).actors;
		tap(a, "Open", "Rows/Invite");
		b.machine.link.delays.remotes = 0.2;
		doubleClick(b, "Accept");
		expectTexts(b, "Notice", []);
	});

	it("does not cancel an invite with the second click, or with the second press of A", () => {
		const [a, b, c] = lobby(["Ada", "Ben", "Cy"]).actors;
		tap(a, "Open");
		doubleClick(a, `Player_${b.id}/Invite`);
		a.machine.game.GetService("GuiService").SelectedObject = find<GuiButton>(a.machine, `Player_${c.id}/Invite`);
		pressTwice(a, () => pressKey(a.machine, Enum.KeyCode.ButtonA));
		expectEqual(idsOf(a.client.sentInvites.get()), [b.id, c.id]);
	});

	it("does not promote the member whose row is behind Confirm", () => {
		const { actors } = squad(["Ada", "Ben", "Cy", "Di", "Eve", "Fay"]);
		const [a] = actors;
		tap(a, "Open");
		const promotes = actors.mapFiltered(({ id }) => lookFor(a.machine, `Panel/Member_${id}/Promote`)).map(areaOf);
		tap(a, `Panel/Member_${actors.pop()!.id}/Kick`);
		const confirm = areaOf(find(a.machine, "Confirm"));
		const behind = promotes.find((area) => overlaps(area, confirm))!;
		doubleClickAt(a, [centreOf(behind)[0], math.max(behind.y, confirm.y) + 1]);
		expectParty(actors);
	});

	it("takes quick presses on different buttons", () => {
		const { world, actors } = lobby(["Ada", "Ben", "Cy"]);
		const [a, b, c] = actors;
		tap(a, "Open");
		for (const { id } of [b, c]) {
			click(find<GuiButton>(a.machine, `Player_${id}/Invite`));
			world.advance(0.15);
		}
		expectEqual(idsOf(a.client.sentInvites.get()), [b.id, c.id]);
	});
};
