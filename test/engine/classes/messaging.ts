import type { ClassModel } from "../core/class-model";
import { expectArgument, fail } from "../core/fail";
import { toJson } from "../core/json";
import type { Node } from "../core/node";
import type { Server } from "../server";
import { onServer } from "./side";

const MAX_TOPIC_LENGTH = 80;
const MAX_MESSAGE_BYTES = 1000;

function request<T>(service: Node, method: string, topic: unknown, effect: (server: Server) => T): T {
	const server = onServer(service, method);
	const length = expectArgument(topic, "string").size();
	if (length === 0 || length > MAX_TOPIC_LENGTH) fail("MessagingService: A topic has 1 to 80 characters.");
	return server.world.web.call(service, method, [topic], () =>
		server.world.environment === "unpublished" ? fail("MessagingService: Service disconnected.") : effect(server),
	);
}

/** MessagingService. */
export const MESSAGING_MODELS: readonly ClassModel[] = [
	{
		className: "MessagingService",
		methods: {
			PublishAsync: (service, topic: string, message: unknown) => {
				const json = toJson(message, true);
				if (json.size() > MAX_MESSAGE_BYTES) fail("MessagingService: The message is over 1 kB.");
				request(service, "PublishAsync", topic, (server) =>
					server.world.messaging.publish(server, topic, json),
				);
			},
			SubscribeAsync: (service, topic: string, given: unknown) => {
				const callback = expectArgument(given, "function", 2);
				return request(service, "SubscribeAsync", topic, (server) =>
					server.world.messaging.subscribe(server, topic, callback),
				);
			},
		},
	},
];
