import { MountPartyUi, PartyClient, type PartyUiOptions } from "@rbxts/muster";

const client = new PartyClient();
const options: PartyUiOptions = {
	theme: { accent: new Color3(), cornerRadius: 0 },
	strings: { accept: "Oui" },
	refusals: { PartyFull: "Complet." },
	position: UDim2.fromScale(0, 0.5),
	placeNames: new Map([[1, "the lobby"]]),
};
const unmount: () => void = MountPartyUi(client, options);
unmount();

// @ts-expect-error: it needs a client
MountPartyUi(options);
// @ts-expect-error: an unknown string
MountPartyUi(client, { strings: { acept: "Oui" } });
// @ts-expect-error: an unknown reason
MountPartyUi(client, { refusals: { Full: "Complet." } });
// @ts-expect-error: a colour is a Color3
MountPartyUi(client, { theme: { accent: "red" } });
// @ts-expect-error: an unknown side
MountPartyUi(client, { position: "Top" });
