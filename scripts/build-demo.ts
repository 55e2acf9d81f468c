// Writes build/demo.rbxl, to open in Studio.
import { buildPlaces } from "./lib/places";
import { main } from "./lib/run";

main(buildPlaces);
