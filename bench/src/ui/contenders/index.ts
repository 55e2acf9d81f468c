import { Contender } from "../workload";
import { elements } from "./elements";
import { floor } from "./floor";
import { fusion } from "./fusion";
import { make } from "./make";
import { musterStatic } from "./muster-static";
import { musterWatched } from "./muster-watched";
import { react } from "./react";
import { roact } from "./roact";
import { vide } from "./vide";

/** The contenders, by the names that the report uses. */
export const CONTENDERS: Readonly<Record<string, Contender>> = {
	Floor: floor,
	"Create (static)": musterStatic,
	Make: make,
	"Create (watched)": musterWatched,
	Vide: vide,
	Fusion: fusion,
	Elements: elements,
	Roact: roact,
	React: react,
};
