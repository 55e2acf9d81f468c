import { generateGuard } from "../../party/protocol/guards";
import type { MatchRequest } from "./messages";

/** Whether a client's message is a request. It reads known fields only, so its cost does not depend on the message. */
export const isMatchRequest: (value: unknown) => value is MatchRequest = generateGuard<MatchRequest>();
