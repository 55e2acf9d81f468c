import { PartyClient } from "@rbxts/muster";
import { Players } from "@rbxts/services";

import { mountCrewStrip } from "./crew-strip";

const client = new PartyClient();
client.Start();

// The rest is this game's own UI.
mountCrewStrip(client, Players.LocalPlayer.WaitForChild("PlayerGui"));
