import { MountPartyUi, PartyClient } from "@rbxts/muster";
import { Players } from "@rbxts/services";

import { mountCrewStrip } from "./crew-strip";

const client = new PartyClient();
client.Start();
MountPartyUi(client);

// The rest is this game's own UI.
mountCrewStrip(client, Players.LocalPlayer.WaitForChild("PlayerGui"));
