import { tween } from "../../state/motion/tween";
import type { Watchable } from "../../state/watchable";

/** How long the stock UI takes over a move. */
export const BRISK = 0.15;

/** A card's or a window's position, which it reaches from `drop` pixels lower down when it appears. */
export function entering(position: Watchable<UDim2>, drop: number): Watchable<UDim2> {
	const from = position.get().add(UDim2.fromOffset(0, drop));
	return tween(position, new TweenInfo(BRISK), { from, obeysReducedMotion: true });
}
