// Writes build/Muster.rbxm.
import { buildModel } from "./lib/places";
import { main } from "./lib/run";

main(buildModel);
