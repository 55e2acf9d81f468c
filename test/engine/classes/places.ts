import type { ClassModel } from "../core/class-model";
import { fail } from "../core/fail";
import { Node } from "../core/node";
import { onServer } from "./side";

/** Roblox documents no page size. A small one shows up code that reads only the first page. */
const PAGE_SIZE = 3;

/** The places from the current page on. */
function remainingOf(pages: Node): number[] {
	return pages.state as number[];
}

function isFinished(pages: Node): boolean {
	return remainingOf(pages).size() <= PAGE_SIZE;
}

function getGamePlaces(service: Node): Instance {
	// Roblox does not say that a client may call it.
	const server = onServer(service, "GetGamePlacesAsync");
	const { world } = server;
	return world.web.call(service, "GetGamePlacesAsync", [], () => {
		if (world.environment === "unpublished") fail("GetGamePlacesAsync: HTTP 400 (Bad Request)");
		const pages = new Node(server, "StandardPages");
		pages.state = [...(world.places ?? world.placesSeen)].sort();
		return pages.expose();
	});
}

/** The list of the experience's places. */
export const PLACE_MODELS: readonly ClassModel[] = [
	{ className: "AssetService", methods: { GetGamePlacesAsync: getGamePlaces } },
	{
		className: "StandardPages",
		get: { IsFinished: isFinished },
		methods: {
			GetCurrentPage: (pages) =>
				remainingOf(pages)
					.filter((_, index) => index < PAGE_SIZE)
					.map((placeId) => ({ Name: `Place ${placeId}`, PlaceId: placeId })),
			AdvanceToNextPageAsync: (pages) => {
				if (isFinished(pages)) fail("No pages to advance to");
				pages.machine.world.web.call(pages, "AdvanceToNextPageAsync", [], () => {
					pages.state = remainingOf(pages).filter((_, index) => index >= PAGE_SIZE);
				});
			},
		},
	},
];
