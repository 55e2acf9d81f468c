import { MountPartyUi, PartyClient } from "@rbxts/muster";
import { resolveUiOptions } from "../../../src/ui/options";
import { DEFAULT_THEME } from "../../../src/ui/theme";
import { expectEqual } from "../../support/equal";

function luminance({ R, G, B }: Color3) {
	const linear = (channel: number) => (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
	return 0.2126 * linear(R) + 0.7152 * linear(G) + 0.0722 * linear(B);
}

export = () => {
	it("names the option that is wrong", () => {
		const cases: Array<[options: unknown, message: string]> = [
			["dark", "MountPartyUi expects a table of options"],
			[{ colour: 1 }, "no option named colour"],
			[{ theme: { acent: new Color3() } }, "no option named theme.acent"],
			[{ theme: { accent: "red" } }, "theme.accent expects a Color3"],
			[{ theme: { font: Enum.Font.Arial } }, "theme.font expects a Font"],
			[{ theme: { transparency: 0 / 0 } }, "theme.transparency expects a number from 0 to 1"],
			[{ theme: { cornerRadius: -1 } }, "theme.cornerRadius expects a whole number"],
			[{ strings: { accept: false } }, "strings.accept expects a string"],
			[{ refusals: { Full: "" } }, "no option named refusals.Full"],
			[{ position: "Top" }, "position expects Auto, Left, Right or a UDim2"],
			[{ promptPosition: Vector2.zero }, "promptPosition expects a UDim2"],
			[{ maxPrompts: 1.5 }, "maxPrompts expects a whole number"],
			[{ toggleKeys: [Enum.Material.Wood] }, "toggleKeys expects a list of KeyCodes"],
			[{ placeNames: { lobby: "Lobby" } }, "placeNames expects a table of names by PlaceId"],
			[{ displayOrder: math.huge }, "displayOrder expects a whole number"],
		];
		for (const [options, message] of cases) expect(() => resolveUiOptions(options as never)).to.throw(message);
	});

	it("keeps the defaults that are not replaced, and the defaults themselves", () => {
		const { strings } = resolveUiOptions({ strings: { accept: "Oui" } });
		expectEqual([strings.accept, strings.decline, resolveUiOptions().strings.accept], ["Oui", "Decline", "Accept"]);
	});

	it("refuses to mount on a server", () => {
		expect(() => MountPartyUi(new PartyClient())).to.throw("Muster: MountPartyUi runs on the client");
	});

	it("has a default theme whose text has a contrast of 4.5 to 1 or more", () => {
		const { text, mutedText, buttonText, background, surface, control, accent, danger } = DEFAULT_THEME;
		const pairings = [
			[text, control],
			[text, surface],
			[text, background],
			[mutedText, control],
			[mutedText, surface],
			[mutedText, background],
			[buttonText, accent],
			[buttonText, danger],
		];
		for (const [light, dark] of pairings) {
			expect((luminance(light) + 0.05) / (luminance(dark) + 0.05) >= 4.5).to.equal(true);
		}
	});
};
